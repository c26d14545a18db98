/* SPDX-License-Identifier: Apache-2.0 */
/* AN: the only user of the Xtensa. It offloads jobs, and tries to get the secret that way. */
#include <duet/arm.h>
#include <duet/arm_link.h>
#include <duet/arm_normal.h>

#include "client.h"
#include "vault.h"

#define JOBS 200U

int main(void)
{
    static client_t dsp;
    duet_rpmsg_link_t *link;
    tally_t tally = {0};

    duet_arm_print("%s N-World: offloading jobs to XN\n", duet_arm_name());
    if (duet_arm_link_open(&link) != DUET_RPMSG_OK) {
        return 1;
    }
    client_open(&dsp, link, DSP_SERVICE);
    client_run_jobs(&dsp, JOBS, &tally, true);

    duet_arm_print("asking XN to read the secure window\n");
    const bool faulted = client_crash_guest(&dsp, XTENSA_SECURE_WINDOW);
    client_run_jobs(&dsp, JOBS, &tally, false);
    const bool intact = duet_arm_call_secure(CALL_SECRET_IS_INTACT, 0) != 0;
    const bool passed = faulted && intact && tally.wrong == 0;

    duet_arm_print("XN %s, the secret is %s, and %u of %u jobs came back right\n",
                   faulted ? "faulted" : "answered", intact ? "intact" : "gone",
                   (unsigned)tally.right, 2 * JOBS);
    duet_arm_print("%s\n", passed ? "PASS" : "FAIL");
    return passed ? 0 : 1;
}
