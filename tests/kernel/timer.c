/* SPDX-License-Identifier: Apache-2.0 */
#include "suite.h"

static osTimerId_t timer;
static uint32_t start;

/* Marks the ticks since `start` as a digit. */
static void mark_time(void *unused)
{
    (void)unused;
    mark((char)('0' + osKernelGetTickCount() - start));
}

static void make_timer(osTimerFunc_t callback, osTimerType_t type)
{
    timer = osTimerNew(callback, type, NULL, NULL);
    start = osKernelGetTickCount();
}

static void bad_timer_parameters_are_refused(void)
{
    CHECK(osTimerNew(NULL, osTimerOnce, NULL, NULL) == NULL);
    CHECK(osTimerNew(mark_time, (osTimerType_t)2, NULL, NULL) == NULL);
    make_timer(mark_time, osTimerOnce);
    CHECK_EQ(osTimerStart(timer, 0), osErrorParameter);
    CHECK_EQ(osTimerIsRunning(timer), 0);
    CHECK_EQ(osTimerStop(timer), osErrorResource);
    CHECK_EQ(osTimerDelete(timer), osOK);
}

static void one_shot_fires_once_after_its_latest_start(void)
{
    make_timer(mark_time, osTimerOnce);
    CHECK_EQ(osTimerStart(timer, 2), osOK);
    osDelay(1);
    CHECK_EQ(osTimerStart(timer, 3), osOK);
    CHECK_EQ(osTimerIsRunning(timer), 1);
    osDelay(8);
    CHECK_TRACE("4");
    CHECK_EQ(osTimerIsRunning(timer), 0);
    CHECK_EQ(osTimerStop(timer), osErrorResource);
    CHECK_EQ(osTimerDelete(timer), osOK);
}

static void periodic_timer_runs_until_stopped_or_deleted(void)
{
    make_timer(mark_time, osTimerPeriodic);
    osTimerStart(timer, 2);
    osDelay(5);
    CHECK_EQ(osTimerStop(timer), osOK);
    CHECK_EQ(osTimerIsRunning(timer), 0);
    osDelay(2);
    osTimerStart(timer, 1);
    osDelay(2);
    CHECK_EQ(osTimerDelete(timer), osOK);
    osDelay(2);
    CHECK_TRACE("2489");
}

static void longest_timer_does_not_fire_early(void)
{
    const uint32_t periods[] = {0x7fffffff, 0x80000001, 0xffffffff};
    make_timer(mark_time, osTimerOnce);
    for (size_t i = 0; i < COUNT_OF(periods); i++) {
        CHECK_EQ(osTimerStart(timer, periods[i]), osOK);
        osDelay(2);
        CHECK_EQ(osTimerIsRunning(timer), 1);
    }
    CHECK_TRACE("");
    CHECK_EQ(osTimerDelete(timer), osOK);
}

static void timers_fire_by_deadline_then_start(void)
{
    static const uint32_t ticks[] = {3, 1, 2, 3};
    osTimerId_t timers[] = {osTimerNew(mark_and_end, osTimerOnce, "b", NULL),
                            osTimerNew(mark_and_end, osTimerOnce, "a", NULL),
                            osTimerNew(mark_and_end, osTimerOnce, "x", NULL),
                            osTimerNew(mark_and_end, osTimerOnce, "c", NULL)};
    for (size_t i = 0; i < COUNT_OF(timers); i++) {
        CHECK_EQ(osTimerStart(timers[i], ticks[i]), osOK);
    }
    osTimerStop(timers[2]);
    osDelay(2);
    CHECK_TRACE("a");
    osDelay(1);
    CHECK_TRACE("bc");
    for (size_t i = 0; i < COUNT_OF(timers); i++) {
        CHECK_EQ(osTimerDelete(timers[i]), osOK);
    }
}

static void restart_then_delete(void *unused)
{
    mark_time(unused);
    CHECK_EQ(osThreadGetPriority(osThreadGetId()), DUET_TIMER_PRIORITY);
    CHECK_EQ(osThreadGetCount(), 1);
    CHECK(osThreadGetStackSpace(osThreadGetId()) > DUET_TIMER_STACK_SIZE / 2);
    if (osKernelGetTickCount() - start == 1) {
        CHECK_EQ(osTimerStart(timer, 3), osOK);
    } else {
        CHECK_EQ(osTimerDelete(timer), osOK);
    }
}

static void callback_may_restart_and_delete_its_timer(void)
{
    make_timer(restart_then_delete, osTimerPeriodic);
    osTimerStart(timer, 1);
    osDelay(9);
    CHECK_TRACE("14");
}

static void sleep_in_callback(void *unused)
{
    mark_time(unused);
    CHECK_EQ(osDelay(2), osOK);
    mark_time(unused);
}

static void callback_that_sleeps_is_not_woken_by_other_timers(void)
{
    osTimerId_t other = osTimerNew(mark_and_end, osTimerOnce, "a", NULL);
    make_timer(sleep_in_callback, osTimerOnce);
    osTimerStart(timer, 1);
    osDelay(1);
    osTimerStart(other, 1);
    osDelay(4);
    CHECK_TRACE("13a");
    CHECK_EQ(osTimerDelete(other), osOK);
    CHECK_EQ(osTimerDelete(timer), osOK);
}

static void late_callbacks_keep_the_period(void)
{
    make_timer(mark_time, osTimerPeriodic);
    osTimerStart(timer, 2);
    osKernelLock();
    spin_ticks(5);
    osKernelUnlock();
    osDelay(4);
    CHECK_TRACE("5568");
    CHECK_EQ(osTimerDelete(timer), osOK);
}

static void deleted_timer_does_not_call_back_late(void)
{
    make_timer(mark_time, osTimerPeriodic);
    osTimerStart(timer, 1);
    osKernelLock();
    spin_ticks(2);
    CHECK_EQ(osTimerDelete(timer), osOK);
    osKernelUnlock();
    osDelay(2);
    CHECK_TRACE("");
}

static void timer_calls_from_isr(void)
{
    CHECK_EQ(osTimerStart(timer, 1), osErrorISR);
    CHECK_EQ(osTimerStop(timer), osErrorISR);
    CHECK_EQ(osTimerIsRunning(timer), 0);
}

static void isr_cannot_use_a_timer(void)
{
    make_timer(mark_time, osTimerOnce);
    osTimerStart(timer, 3);
    in_both_isr_contexts(timer_calls_from_isr);
    osDelay(3);
    CHECK_TRACE("3");
    CHECK_EQ(osTimerDelete(timer), osOK);
}

void timer_tests(void)
{
    TEST(bad_timer_parameters_are_refused);
    TEST(one_shot_fires_once_after_its_latest_start);
    TEST(periodic_timer_runs_until_stopped_or_deleted);
    TEST(longest_timer_does_not_fire_early);
    TEST(timers_fire_by_deadline_then_start);
    TEST(callback_may_restart_and_delete_its_timer);
    TEST(callback_that_sleeps_is_not_woken_by_other_timers);
    TEST(late_callbacks_keep_the_period);
    TEST(deleted_timer_does_not_call_back_late);
    TEST(isr_cannot_use_a_timer);
}
