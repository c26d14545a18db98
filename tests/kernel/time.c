/* SPDX-License-Identifier: Apache-2.0 */
/* Delays, late ticks, tickless idle and counters that wrap. */
#include <duet/system.h>

#include "suite.h"

static uint32_t calls;

static void count_call(void *unused)
{
    (void)unused;
    calls++;
}

/* Where the tick falls on the fine counter. It stays the same unless time drifts. */
static uint32_t tick_phase(void)
{
    osDelay(1);
    return duet_time_count() - osKernelGetTickCount() * TICK_COUNTS;
}

static bool same_phase(uint32_t a, uint32_t b)
{
    const uint32_t slack = TICK_COUNTS / 500;
    return a - b + slack <= 2 * slack;
}

static void delays_end_at_their_tick(void)
{
    const uint32_t start = osKernelGetTickCount();
    CHECK_EQ(osDelay(0), osErrorParameter);
    CHECK_EQ(osDelayUntil(start), osErrorParameter);
    CHECK_EQ(osDelayUntil(start - 1), osErrorParameter);
    CHECK_EQ(osDelayUntil(start + 0x80000000U), osErrorParameter);
    spin_counts(TICK_COUNTS * 3 / 4);
    CHECK_EQ(osDelay(1), osOK);
    CHECK_EQ(osKernelGetTickCount() - start, 1);
    CHECK_EQ(osDelay(7), osOK);
    CHECK_EQ(osKernelGetTickCount() - start, 8);
    CHECK_EQ(osDelayUntil(start + 11), osOK);
    CHECK_EQ(osKernelGetTickCount() - start, 11);
}

static void system_timer_keeps_step_with_the_tick(void)
{
    osDelay(1);
    const uint32_t before = osKernelGetSysTimerCount();
    osDelay(20);
    CHECK_EQ(osKernelGetSysTimerFreq(), TICK_COUNTS * osKernelGetTickFreq());
    CHECK(same_phase(osKernelGetSysTimerCount(), before + 20 * TICK_COUNTS));
}

struct sleeper {
    char tag;
    uint32_t ticks;
};

static void sleep_and_mark(void *argument)
{
    const struct sleeper sleeper = *(const struct sleeper *)argument;
    CHECK_EQ(osDelay(sleeper.ticks), osOK);
    mark(sleeper.tag);
}

static osThreadId_t sleep_for(char tag, uint32_t ticks)
{
    return spawn(sleep_and_mark, &(struct sleeper){tag, ticks}, HIGH);
}

static void sleepers_wake_by_deadline_then_arrival(void)
{
    sleep_for('x', 0xfffffffe);
    sleep_for('c', 3);
    sleep_for('a', 1);
    osThreadId_t removed = sleep_for('y', 2);
    sleep_for('d', 3);
    sleep_for('b', 2);
    sleep_for('z', 0x80000001);
    osThreadTerminate(removed);
    for (uint32_t i = 0; i < 4; i++) {
        osDelay(1);
        mark('-');
    }
    CHECK_TRACE("a-b-cd--");
}

static void late_ticks_are_all_counted(void)
{
    const uint32_t phase = tick_phase();
    const uint32_t start = osKernelGetTickCount();
    osTimerId_t timer = osTimerNew(count_call, osTimerPeriodic, NULL, NULL);
    calls = 0;
    osTimerStart(timer, 3);
    sleep_for('b', 9);
    sleep_for('a', 4);
    sleep_for('c', 21);
    withhold_cpu(20 * TICK_COUNTS + TICK_COUNTS / 2);
    CHECK_EQ(osKernelGetTickCount() - start, 20);
    CHECK_TRACE("ab");
    CHECK_EQ(calls, 6);
    osDelay(1);
    CHECK_TRACE("c");
    CHECK_EQ(calls, 7);
    CHECK_EQ(osTimerDelete(timer), osOK);
    CHECK(same_phase(tick_phase(), phase));
}

/* The late tick is served ever closer to the next one, which must not be lost. */
static void tick_served_just_before_the_next_loses_nothing(void)
{
    const uint32_t phase = tick_phase();
    for (uint32_t delay = 0; delay < 600; delay += 5) {
        const uint32_t due = (osKernelGetTickCount() + 2) * TICK_COUNTS + phase;
        const uint32_t state = duet_irq_lock();
        spin_counts(due - duet_time_count() - TICK_COUNTS / 50);
        while ((int32_t)(due - TICK_COUNTS / 200 - duet_time_count()) > 0) {
        }
        spin_instructions(delay);
        duet_irq_unlock(state);
        spin_counts(TICK_COUNTS / 50);
        CHECK(same_phase(osKernelGetTickCount() * TICK_COUNTS + phase, due));
    }
    CHECK(same_phase(tick_phase(), phase));
}

static uint32_t ticks_to_next_event(void)
{
    const uint32_t ticks = osKernelSuspend();
    osKernelResume(0);
    return ticks;
}

static void suspend_reports_the_next_timeout_or_timer(void)
{
    osTimerId_t timer = osTimerNew(count_call, osTimerOnce, NULL, NULL);
    spawn(sleep_forever, NULL, HIGH);
    CHECK_EQ(ticks_to_next_event(), osWaitForever);
    osTimerStart(timer, 70);
    CHECK_EQ(ticks_to_next_event(), 70);
    sleep_for('x', 50);
    CHECK_EQ(ticks_to_next_event(), 50);
    osTimerStart(timer, 30);
    CHECK_EQ(ticks_to_next_event(), 30);
    CHECK_EQ(osTimerDelete(timer), osOK);
    CHECK_EQ(ticks_to_next_event(), 50);
}

static osThreadId_t woken_by_isr;

static void wake_during_sleep(void)
{
    osThreadFlagsSet(woken_by_isr, 1);
    osKernelResume(1);
    CHECK_EQ(osKernelGetState(), osKernelSuspended);
}

static void await_flag(void *tag)
{
    osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
    mark_and_end(tag);
}

static void suspension_stops_ticks_and_switches_until_resume(void)
{
    const uint32_t phase = tick_phase();
    const uint32_t start = osKernelGetTickCount();
    woken_by_isr = spawn(await_flag, "a", URGENT);
    sleep_for('b', 4);
    sleep_for('c', 6);
    osKernelResume(100);

    CHECK_EQ(osKernelSuspend(), 4);
    CHECK_EQ(osKernelSuspend(), 0);
    CHECK_EQ(osKernelLock(), osError);
    CHECK_EQ(osKernelUnlock(), osError);
    CHECK_EQ(osDelay(1), osError);
    spin_counts(4 * TICK_COUNTS);
    in_isr(wake_during_sleep);
    CHECK_EQ(osKernelGetTickCount(), start);
    CHECK_TRACE("");
    osKernelResume(4);

    CHECK_EQ(osKernelGetState(), osKernelRunning);
    CHECK_EQ(osKernelGetTickCount() - start, 4);
    CHECK_TRACE("ab");
    CHECK(same_phase(tick_phase(), phase));
    CHECK_TRACE("");
    osDelay(1);
    CHECK_TRACE("c");
}

static void skip_ticks(uint32_t ticks)
{
    osKernelSuspend();
    osKernelResume(ticks);
}

static void long_timeouts_end_on_time(void)
{
    sleep_for('a', 0xc0000000);
    skip_ticks(0x70000000);
    skip_ticks(0x4fffffff);
    CHECK_TRACE("");
    osDelay(1);
    CHECK_TRACE("a");
}

static void tick_count_wraps_unnoticed(void)
{
    osTimerId_t timer = osTimerNew(mark_and_end, osTimerPeriodic, "t", NULL);
    skip_ticks(0U - 3 - osKernelGetTickCount());
    sleep_for('c', 5);
    sleep_for('a', 1);
    sleep_for('b', 3);
    osTimerStart(timer, 2);
    CHECK_EQ(osDelayUntil(3), osOK);
    CHECK_EQ(osKernelGetTickCount(), 3);
    CHECK_TRACE("atbtct");
    CHECK_EQ(osTimerDelete(timer), osOK);
}

static volatile bool rang;

static void ring(void)
{
    rang = true;
}

/* Hundreds of thousands of ticks would take the emulator too long. */
static void sleep_without_ticks(uint32_t ticks)
{
    osDelay(1);
    rang = false;
    osKernelSuspend();
    alarm_start(ticks * TICK_COUNTS);
    while (!rang) {
        duet_sleep();
    }
    osKernelResume(ticks);
}

static void fine_counter_wraps_without_drift(void)
{
    const uint32_t phase = tick_phase();
    const uint32_t third = (~duet_time_count() / TICK_COUNTS - 10) / 3;
    alarm_open(ring);
    for (uint32_t i = 0; i < 3; i++) {
        sleep_without_ticks(third);
    }
    alarm_close();
    CHECK(~duet_time_count() < 12 * TICK_COUNTS);
    osDelay(12);
    CHECK(duet_time_count() < 10 * TICK_COUNTS);
    CHECK(same_phase(tick_phase(), phase));
}

void time_tests(void)
{
    TEST(delays_end_at_their_tick);
    TEST(system_timer_keeps_step_with_the_tick);
    TEST(sleepers_wake_by_deadline_then_arrival);
    TEST(late_ticks_are_all_counted);
    TEST(tick_served_just_before_the_next_loses_nothing);
    TEST(suspend_reports_the_next_timeout_or_timer);
    TEST(suspension_stops_ticks_and_switches_until_resume);
    TEST(long_timeouts_end_on_time);
    TEST(tick_count_wraps_unnoticed);
    WITH_ALARM(TEST(fine_counter_wraps_without_drift));
}
