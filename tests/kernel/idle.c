/* SPDX-License-Identifier: Apache-2.0 */
/* The idle hook, and tickless idle from it. */
#include <duet/system.h>

#include "suite.h"

static void (*volatile errand)(void);

void duet_idle(void)
{
    void (*const function)(void) = errand;
    errand = NULL;
    if (function != NULL) {
        function();
    } else {
        duet_sleep();
    }
}

static void try_to_block(void)
{
    CHECK_EQ(osDelay(1), osError);
    CHECK_EQ(osThreadFlagsWait(1, osFlagsWaitAny, 1), osFlagsErrorTimeout);
    CHECK_EQ(osThreadSuspend(osThreadGetId()), osErrorResource);
    CHECK_EQ(osThreadTerminate(osThreadGetId()), osErrorResource);
    CHECK_EQ(osThreadSetPriority(osThreadGetId(), HIGH), osErrorResource);
    CHECK_EQ(osThreadYield(), osOK);
    mark('i');
}

static void idle_hook_runs_last_and_cannot_block(void)
{
    errand = try_to_block;
    spawn(mark_and_end, "a", osPriorityIdle);
    osDelay(1);
    CHECK_TRACE("ai");
}

static osMutexId_t mutex;

static void hold_mutex_for_a_while(void)
{
    CHECK_EQ(osMutexAcquire(mutex, 0), osOK);
    spin_ticks(2);
    mark('i');
    CHECK_EQ(osMutexRelease(mutex), osOK);
}

static void idle_hook_may_hold_a_mutex_that_a_thread_wants(void)
{
    mutex = osMutexNew(&(osMutexAttr_t){.attr_bits = osMutexPrioInherit});
    errand = hold_mutex_for_a_while;
    osDelay(1);
    CHECK_EQ(osMutexAcquire(mutex, 5), osOK);
    CHECK_TRACE("i");
    CHECK_EQ(osMutexDelete(mutex), osOK);
}

static void do_nothing(void)
{
}

static void sleep_without_ticks(void)
{
    const uint32_t ticks = osKernelSuspend();
    CHECK_EQ(ticks, 50);
    alarm_start(ticks * TICK_COUNTS);
    const uint32_t start = duet_time_count();
    while (duet_time_count() - start < ticks * TICK_COUNTS - TICK_COUNTS / 2) {
        duet_sleep();
    }
    osKernelResume(ticks);
}

static void tickless_sleep_ends_on_time(void)
{
    const uint32_t first_tick = osKernelGetTickCount();
    const uint32_t start = duet_time_count();
    alarm_open(do_nothing);
    errand = sleep_without_ticks;
    osDelay(50);
    alarm_close();
    CHECK_EQ(osKernelGetTickCount() - first_tick, 50);
    CHECK_EQ((duet_time_count() - start + TICK_COUNTS / 2) / TICK_COUNTS, 50);
}

static void sleep_a_tick(void *tag)
{
    osDelay(1);
    mark_and_end(tag);
}

/* The tick lands ever earlier in osKernelSuspend(). */
static void suspend_allows_no_sleep_while_a_thread_is_ready(void)
{
    for (uint32_t delay = 0; delay < 700; delay += 10) {
        osDelay(1);
        const uint32_t start = duet_time_count();
        osThreadId_t sleeper = spawn(sleep_a_tick, "a", HIGH);
        spin_counts(start + TICK_COUNTS - TICK_COUNTS / 50 - duet_time_count());
        while (duet_time_count() - start < TICK_COUNTS - TICK_COUNTS / 125) {
        }
        spin_instructions(delay);
        const uint32_t ticks = osKernelSuspend();
        CHECK(ticks == 0 || osThreadGetState(sleeper) != osThreadReady);
        osKernelResume(0);
        test_end();
    }
}

void idle_tests(void)
{
    TEST(idle_hook_runs_last_and_cannot_block);
    TEST(idle_hook_may_hold_a_mutex_that_a_thread_wants);
    WITH_ALARM(TEST(tickless_sleep_ends_on_time));
    TEST(suspend_allows_no_sleep_while_a_thread_is_ready);
}
