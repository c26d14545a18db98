/* SPDX-License-Identifier: Apache-2.0 */
/* The worst response of a line that nobody can predict: one probe at each phase of the guard. */
#include <duet/monitor.h>

#include "bench.h"
#include "lender.h"
#include "probe.h"

enum {
    PHASES = 10000,
    STRIDE = 6181, /* coprime, so that every phase comes once */
};

static uint32_t each_phase(uint32_t n)
{
    return n * STRIDE % PHASES;
}

static void measure(void)
{
    duet_guest_info_t guest;

    probe_calibrate();
    bench_lend();
    do {
        osDelay(1);
        duet_guest_inspect(&guest);
    } while (!guest.violations);

    probe_is_unannounced = true;
    probe_run("irq.worst.hostile", bench_runs(PHASES), each_phase);
    duet_guest_inspect(&guest);
    BENCH_REQUIRE(guest.running);
}

int main(void)
{
    return bench_main(measure);
}
