/* SPDX-License-Identifier: Apache-2.0 */
/* The response to a low interrupt. */
#include <duet/board.h>

#include "bench.h"
#include "response.h"

static void fire_in(uint32_t counts)
{
    uint32_t now;

    __asm__ volatile("rsr.ccount %0" : "=r"(now));
    __asm__ volatile("wsr.ccompare0 %0; rsync" : : "r"(now + counts));
}

static void silence(void)
{
    fire_in(INT32_MAX);
}

void response_low(const char *name)
{
    uint32_t ps = bench_mask();

    silence();
    bench_entry_target = silence;
    BENCH_REQUIRE(duet_irq_attach(XCHAL_TIMER0_INTERRUPT, (duet_irq_handler_t)bench_entry, NULL) ==
                  DUET_OK);
    BENCH_REQUIRE(duet_irq_enable(XCHAL_TIMER0_INTERRUPT) == DUET_OK);
    duet_irq_unlock(ps);

    for (uint32_t run = bench_runs(BENCH_RUNS); run; run--) {
        ps = bench_mask();
        fire_in(RESPONSE_DELAY);
        bench_unmask(ps, XCHAL_TIMER0_INTERRUPT);
        bench_add(bench_between(BENCH_VECTOR, BENCH_ENTRY));
    }
    bench_report(name, BENCH_VECTOR, BENCH_ENTRY);
}
