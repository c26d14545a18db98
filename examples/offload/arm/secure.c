/* SPDX-License-Identifier: Apache-2.0 */
/* AS: offloads a job every millisecond, whatever N-World does, and gives the closing summary. */
#include <duet/arm.h>
#include <duet/arm_link.h>
#include <duet/arm_secure.h>

#include "calls.h"
#include "periodic.h"

static duet_rpmsg_link_t *link;
static uint32_t normal_jobs;
static uint32_t normal_status;
static uint32_t an_faults;
static uint32_t xn_faults;
static bool normal_has_ended;

static bool summarise(void)
{
    const tally_t *tally = &periodic_tally;
    const duet_rpmsg_counters_t *counters = &link->counters;
    const unsigned lost = counters->dropped + counters->malformed + counters->faults;
    const bool passed =
        normal_status == 0 && tally->wrong == 0 && lost == 0 && counters->downs == 0;

    duet_arm_print("summary\n");
    duet_arm_print("  secure link:  %u jobs right, %u wrong, %u lost, down %u times\n",
                   (unsigned)tally->right, (unsigned)tally->wrong, lost, (unsigned)counters->downs);
    if (normal_jobs > 0) {
        duet_arm_print("  normal link:  %u jobs right\n", (unsigned)normal_jobs);
    }
    if (an_faults + xn_faults > 0) {
        duet_arm_print("  recovered:    %u fault in XN, %u in AN\n", (unsigned)xn_faults,
                       (unsigned)an_faults);
    }
    duet_arm_print("  FIR filter:   %u Xtensa instructions for %u samples and %u taps\n",
                   (unsigned)tally->fewest_counts[OPERATION_FIR], FIR_OUTPUTS, FIR_TAPS);
    duet_arm_print("  FFT:          %u Xtensa instructions for %u points, worst error %u/32768\n",
                   (unsigned)tally->fewest_counts[OPERATION_FFT], FFT_POINTS,
                   (unsigned)tally->worst_fft_error);
    duet_arm_print("%s\n", passed ? "PASS" : "FAIL");
    return passed;
}

static void on_tick(void)
{
    const bool measured = periodic_tally.right + periodic_tally.wrong >= 2;

    if (normal_has_ended && measured && periodic_is_idle()) {
        duet_arm_power_off(summarise() ? 0 : 1);
    }
    periodic_tick();
}

static void on_fault(const duet_arm_fault_t *fault)
{
    ++an_faults;
    duet_arm_print("AN %s, at instruction 0x%08x\n",
                   fault->denied ? "was denied a secure address" : "crashed", (unsigned)fault->pc);
}

static uint32_t on_call(uint32_t request, uint32_t argument)
{
    if (request == CALL_ADD_JOBS) {
        normal_jobs += argument;
    } else if (request == CALL_ADD_XN_FAULT) {
        ++xn_faults;
    }
    return periodic_tally.right;
}

static void on_exit(uint32_t status)
{
    normal_status = status;
    normal_has_ended = true;
}

int main(void)
{
    static const duet_arm_hooks_t hooks = {
        .tick = on_tick,
        .fault = on_fault,
        .call = on_call,
        .exit = on_exit,
    };

    duet_arm_print("%s S-World: offloading a job to XS every millisecond\n", duet_arm_name());
    if (duet_arm_link_open(&link) != DUET_RPMSG_OK) {
        return 1;
    }
    periodic_open(link, true);
    duet_arm_run_normal(&hooks);
}
