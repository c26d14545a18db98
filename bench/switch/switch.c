/* SPDX-License-Identifier: Apache-2.0 */
/* Thread switches: from the call that wakes a more urgent thread to that thread's next step. */
#include <cmsis_os2.h>

#include "bench.h"

static osSemaphoreId_t semaphore;

static void wait_for_resume(void *argument)
{
    osThreadId_t self = osThreadGetId();

    (void)argument;
    for (;;) {
        BENCH_REQUIRE(BENCH_WAIT(osThreadSuspend, self) == osOK);
    }
}

static void wait_for_semaphore(void *argument)
{
    (void)argument;
    for (;;) {
        BENCH_REQUIRE(BENCH_WAIT(osSemaphoreAcquire, semaphore, osWaitForever) == osOK);
    }
}

static void wait_for_flag(void *argument)
{
    (void)argument;
    for (;;) {
        BENCH_REQUIRE(BENCH_WAIT(osThreadFlagsWait, 1, osFlagsWaitAny, osWaitForever) == 1);
    }
}

static osThreadId_t start(osThreadFunc_t waiter)
{
    osThreadId_t thread = osThreadNew(waiter, NULL, &(osThreadAttr_t){.priority = osPriorityHigh});

    BENCH_REQUIRE(thread);
    return thread;
}

static void time_waking(const char *name, bench_function_t *wake, void *object)
{
    for (uint32_t run = bench_runs(BENCH_SWITCH_RUNS); run; run--) {
        BENCH_REQUIRE(BENCH_TIME(wake, object, 1) >= 0);
        BENCH_REQUIRE(bench_between(BENCH_CALL, BENCH_WAKE) <
                      bench_between(BENCH_CALL, BENCH_RETURN));
        bench_add(bench_between(BENCH_CALL, BENCH_WAKE));
    }
    bench_report(name, BENCH_CALL, BENCH_WAKE);
}

static void measure(void)
{
    semaphore = osSemaphoreNew(1, 0, NULL);
    start(wait_for_semaphore);
    time_waking(RESUME_ROW, (bench_function_t *)osThreadResume, start(wait_for_resume));
    time_waking(PREFIX ".semaphore", (bench_function_t *)osSemaphoreRelease, semaphore);
    time_waking(PREFIX ".flags", (bench_function_t *)osThreadFlagsSet, start(wait_for_flag));
}

int main(void)
{
    return bench_main(measure);
}
