/* SPDX-License-Identifier: Apache-2.0 */
#include "rounds.h"

#include <duet/time.h>

#include "bench.h"

enum {
    TICKS = 100 /* 12.5 million instructions */
};

volatile uint32_t rounds[ROUND_COUNTERS];

static osThreadId_t threads[ROUND_COUNTERS];
static uint32_t started;

osThreadId_t rounds_start(osThreadFunc_t loop, uint32_t argument, int32_t below)
{
    osThreadId_t thread = osThreadNew(loop, (void *)(uintptr_t)argument,
                                      &(osThreadAttr_t){.priority = osPriorityNormal - below});

    BENCH_REQUIRE(thread && started < ROUND_COUNTERS);
    threads[started++] = thread;
    return thread;
}

void rounds_report(const char *name, uint32_t counters)
{
    uint32_t start = duet_time_count();
    uint32_t total = 0;

    osDelay(TICKS);

    uint32_t counts = duet_time_count() - start;

    while (started) {
        BENCH_REQUIRE(osThreadTerminate(threads[--started]) == osOK);
    }
    for (uint32_t i = 0; i < counters; i++) {
        /* Round robin may make a thread miss a round, once in a slice. */
        BENCH_REQUIRE(rounds[i] && rounds[i] - rounds[0] + TICKS <= 2 * TICKS);
        total += rounds[i];
    }
    for (uint32_t i = 0; i < ROUND_COUNTERS; i++) {
        rounds[i] = 0;
    }
    BENCH_REQUIRE(total);
    bench_add((counts + total / 2) / total);
    bench_report(name, BENCH_UNMARKED, BENCH_UNMARKED);
}
