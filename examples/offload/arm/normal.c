/* SPDX-License-Identifier: Apache-2.0 */
/* AN: offloads jobs, crashes the Xtensa's guest, and then crashes itself. */
#include <duet/arm.h>
#include <duet/arm_link.h>
#include <duet/arm_normal.h>

#include "calls.h"
#include "client.h"
#include "memory_map.h"

#define JOBS 200U

static client_t dsp;

static bool offload(bool describe)
{
    tally_t tally = {0};

    client_run_jobs(&dsp, JOBS, &tally, describe);
    duet_arm_print("%u of %u jobs came back right from XN; AS has had %u from XS\n",
                   (unsigned)tally.right, JOBS,
                   (unsigned)duet_arm_call_secure(CALL_SECURE_JOBS, 0));
    duet_arm_call_secure(CALL_ADD_JOBS, tally.right);
    return tally.wrong == 0;
}

static bool first_life(void)
{
    duet_arm_print("%s N-World: offloading jobs to XN\n", duet_arm_name());
    if (!offload(true)) {
        return false;
    }

    duet_arm_print("asking XN to read the secure link\n");
    if (!client_crash_guest(&dsp, XTENSA_SECURE_WINDOW)) {
        duet_arm_print("XN answered\n");
        return false;
    }
    duet_arm_print("the normal link went down; waiting for the service to return\n");
    if (!offload(false)) {
        return false;
    }
    duet_arm_call_secure(CALL_ADD_XN_FAULT, 0);

    duet_arm_print("reading the secure link myself\n");
    duet_arm_print("it holds 0x%08x\n", (unsigned)*(volatile uint32_t *)SECURE_WINDOW);
    return false;
}

static bool second_life(void)
{
    duet_arm_print("restarted by AS\n");
    return duet_arm_restarts() == 1 && offload(false);
}

int main(void)
{
    duet_rpmsg_link_t *link;

    if (duet_arm_link_open(&link) != DUET_RPMSG_OK) {
        return 1;
    }
    client_open(&dsp, link, DSP_SERVICE);
    return (duet_arm_restarts() == 0 ? first_life() : second_life()) ? 0 : 1;
}
