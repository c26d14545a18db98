/* SPDX-License-Identifier: Apache-2.0 */
/* The worst response while both worlds are busy, and how deep S-World's stacks get meanwhile. */
#include <string.h>

#include <duet/config.h>

#include "bench.h"
#include "busy.h"
#include "lender.h"
#include "probe.h"

/* A path that runs once in a tick is probed at each of its instructions about ten times. */
enum {
    PROBES = 150000,
    TRACED_PROBES = 4000,
    LONGEST_SPACING = 1024,
    STACK_FILL = 0xa5,
};

extern uint8_t duet_interrupt_stack[DUET_ISR_STACK_SIZE];

static osThreadId_t lender;
static bool guest_has_progressed;

DUET_SERVICE(secure_work, uint32_t progressed)
{
    guest_has_progressed = progressed;
    busy_signal();
    return DUET_OK;
}

static uint32_t scattered(uint32_t n)
{
    static uint32_t state = 1;

    (void)n;
    state = state * 1664525U + 1013904223U;
    return (state >> 16) % LONGEST_SPACING;
}

static void nothing(void)
{
}

static void report_stacks(void)
{
    uint32_t unused = 0;

    while (duet_interrupt_stack[unused] == STACK_FILL) {
        unused++;
    }
    bench_report_bytes("stack.secure.interrupts", DUET_ISR_STACK_SIZE - unused);
    bench_report_bytes("stack.secure.lender",
                       osThreadGetStackSize(lender) - osThreadGetStackSpace(lender));
}

static void measure(void)
{
    bool is_traced = bench_runs(PROBES) < PROBES;

    osThreadSetPriority(osThreadGetId(), osPriorityRealtime);
    probe_calibrate();
    lender = bench_lend();
    busy_start(nothing);
    probe_run(ROW, is_traced ? TRACED_PROBES : PROBES, scattered);
    BENCH_REQUIRE(is_traced || busy_has_progressed());
    BENCH_REQUIRE(is_traced || guest_has_progressed);
    if (REPORT_STACKS) {
        report_stacks();
    }
}

int main(void)
{
    memset(duet_interrupt_stack, STACK_FILL, DUET_ISR_STACK_SIZE);
    return bench_main(measure);
}
