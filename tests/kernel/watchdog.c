/* SPDX-License-Identifier: Apache-2.0 */
#include "supervised.h"

static uint32_t start;
static uint32_t (*on_alarm)(osThreadId_t thread);

uint32_t osWatchdogAlarm_Handler(osThreadId_t thread_id)
{
    return on_alarm(thread_id);
}

static void expect_alarms(uint32_t (*handler)(osThreadId_t thread))
{
    on_alarm = handler;
    start = osKernelGetTickCount();
}

/* Marks the ticks since the test began. */
static uint32_t mark_time(osThreadId_t thread)
{
    (void)thread;
    mark((char)('0' + osKernelGetTickCount() - start));
    return 0;
}

static void fed_watchdog_is_silent_and_a_hungry_one_rings_once(void)
{
    expect_alarms(mark_time);
    for (uint32_t i = 0; i < 4; i++) {
        CHECK_EQ(osThreadFeedWatchdog(2), osOK);
        osDelay(1);
    }
    spin_ticks(5);
    CHECK_TRACE("5");
    osThreadFeedWatchdog(1);
    osThreadFeedWatchdog(0);
    osDelay(2);
    CHECK_TRACE("");
}

static uint32_t ring_again(osThreadId_t thread)
{
    CHECK_EQ(osDelay(1), osError);
    CHECK_EQ(osKernelUnlock(), osErrorISR);
    CHECK_EQ(osThreadSuspend(thread), osErrorResource);
    return mark_time(thread) + 3;
}

static void alarm_comes_under_the_lock_and_may_restart_the_watchdog(void)
{
    expect_alarms(ring_again);
    osThreadFeedWatchdog(1);
    osKernelLock();
    spin_ticks(8);
    CHECK_TRACE("147");
    osThreadFeedWatchdog(0);
    CHECK_EQ(osKernelUnlock(), 1);
}

static void feed_and_spin(void *unused)
{
    (void)unused;
    osThreadFeedWatchdog(2);
    for (;;) {
    }
}

static void feed_and_sleep(void *unused)
{
    osThreadFeedWatchdog(2);
    sleep_forever(unused);
}

static uint32_t mark_class(osThreadId_t thread)
{
    mark((char)('0' + osThreadGetClass(thread)));
    return 0;
}

static void watchdog_outlasts_suspension_but_not_the_thread(void)
{
    expect_alarms(mark_class);
    osThreadId_t suspended = start_thread(feed_and_sleep, NULL, LOW, osSafetyClass(1));
    osThreadId_t terminated = start_thread(feed_and_sleep, NULL, LOW, osSafetyClass(2));
    let_all_run();
    osThreadSuspend(suspended);
    osThreadTerminate(terminated);
    CHECK_EQ(osKernelSuspend(), 2);
    osKernelResume(2);
    CHECK_TRACE("1");
}

static void highest_class_is_reported_first(void)
{
    expect_alarms(mark_class);
    for (uint32_t i = 0; i < 4; i++) {
        start_thread(feed_and_sleep, NULL, LOW, osSafetyClass((i * 3 + 1) % 5));
    }
    osDelay(3);
    CHECK_TRACE("4210");
}

static uint32_t suspend_class(osThreadId_t thread)
{
    CHECK_EQ(osThreadSuspendClass(osThreadGetClass(thread), osSafetyWithSameClass), osOK);
    return mark_time(thread);
}

static uint32_t destroy_class(osThreadId_t thread)
{
    CHECK_EQ(osKernelDestroyClass(osThreadGetClass(thread), osSafetyWithSameClass), osOK);
    return mark_time(thread) + 1;
}

static void handler_may_stop_a_thread_that_hogs_the_core(void)
{
    expect_alarms(suspend_class);
    start_thread(feed_and_spin, NULL, osPriorityISR, osSafetyClass(1));
    CHECK_TRACE("2");
    on_alarm = destroy_class;
    start_thread(feed_and_spin, NULL, osPriorityISR, osSafetyClass(1));
    osDelay(3);
    CHECK_TRACE("4");
    CHECK_EQ(osThreadGetCount(), 1);
}

static osThreadId_t supervisor;
static volatile bool has_fed;

static void wake_supervisor(void)
{
    osThreadFlagsSet(supervisor, 1);
}

static void feed_late(void *unused)
{
    osThreadFeedWatchdog(1000);
    sleep_forever(unused);
}

static void feed_twice(void *counts)
{
    osThreadFeedWatchdog(1);
    alarm_start((uintptr_t)counts);
    osThreadFeedWatchdog(1);
    has_fed = true;
    sleep_forever(NULL);
}

static void thread_that_is_starved_while_it_feeds_is_caught(void)
{
    supervisor = osThreadGetId();
    on_alarm = mark_class;
    alarm_open(wake_supervisor);
    for (uint32_t i = 0; i < 3; i++) {
        start_thread(feed_late, NULL, HIGH, osSafetyClass(2));
    }
    has_fed = false;
    for (uintptr_t counts = 1; !has_fed; counts += 7) {
        osDelay(1);
        start_thread(feed_twice, (void *)counts, LOW, osSafetyClass(1));
        osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
        osKernelSuspend();
        osKernelResume(1);
        CHECK_TRACE("1");
        osKernelDestroyClass(1, osSafetyWithSameClass);
    }
    alarm_close();
}

void watchdog_tests(void)
{
    SUPERVISED(fed_watchdog_is_silent_and_a_hungry_one_rings_once);
    SUPERVISED(alarm_comes_under_the_lock_and_may_restart_the_watchdog);
    SUPERVISED(watchdog_outlasts_suspension_but_not_the_thread);
    SUPERVISED(highest_class_is_reported_first);
    SUPERVISED(handler_may_stop_a_thread_that_hogs_the_core);
    SUPERVISED(thread_that_is_starved_while_it_feeds_is_caught);
}
