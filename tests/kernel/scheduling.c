/* SPDX-License-Identifier: Apache-2.0 */
/* Who runs: priorities, yield, suspension and round robin. */
#include "suite.h"

static int32_t last_priority;

static void check_descending_priority(void *unused)
{
    (void)unused;
    CHECK_EQ(osThreadGetPriority(osThreadGetId()), --last_priority);
}

static void all_priorities_are_distinct(void)
{
    last_priority = osPriorityISR + 1;
    osKernelLock();
    for (uint32_t i = 0; i < osPriorityISR; i++) {
        spawn(check_descending_priority, NULL, (osPriority_t)(i * 15 % osPriorityISR + 1));
    }
    osKernelUnlock();
    osDelay(3);
    CHECK_EQ(last_priority, osPriorityIdle);
}

static void preempted_thread_keeps_its_place(void)
{
    spawn(mark_and_end, "c", NORMAL);
    spawn(mark_and_end, "a", HIGH);
    mark('b');
    osThreadYield();
    CHECK_TRACE("abc");
}

static void mark_twice(void *tag)
{
    mark_and_end(tag);
    osThreadYield();
    mark_and_end(tag);
}

static void yield_rotates_equals_only(void)
{
    spawn(mark_and_end, "x", BELOW);
    spawn(mark_twice, "a", NORMAL);
    spawn(mark_twice, "b", NORMAL);
    for (uint32_t i = 0; i < 3; i++) {
        mark('-');
        CHECK_EQ(osThreadYield(), osOK);
    }
    CHECK_TRACE("-ab-ab-");
}

static void priority_change_takes_effect_at_once(void)
{
    osThreadId_t self = osThreadGetId();
    CHECK_EQ(osThreadSetPriority(spawn(mark_and_end, "a", LOW), HIGH), osOK);
    mark('1');
    spawn(mark_and_end, "b", BELOW);
    CHECK_EQ(osThreadSetPriority(self, BELOW), osOK);
    mark('2');
    CHECK_EQ(osThreadSetPriority(self, LOW), osOK);
    mark('3');
    CHECK_EQ(osThreadSetPriority(self, NORMAL), osOK);
    CHECK_TRACE("a12b3");
}

static void priority_out_of_range_is_refused(void)
{
    osThreadId_t self = osThreadGetId();
    CHECK_EQ(osThreadSetPriority(self, osPriorityNone), osErrorParameter);
    CHECK_EQ(osThreadSetPriority(self, osPriorityError), osErrorParameter);
    CHECK_EQ(osThreadSetPriority(self, (osPriority_t)(osPriorityISR + 1)), osErrorParameter);
    CHECK_EQ(osThreadSetPriority(self, (osPriority_t)(256 + HIGH)), osErrorParameter);
}

static void suspension_lasts_until_one_resume(void)
{
    osThreadId_t thread = spawn(mark_and_end, "a", LOW);
    CHECK_EQ(osThreadResume(thread), osErrorResource);
    CHECK_EQ(osThreadResume(osThreadGetId()), osErrorResource);
    CHECK_EQ(osThreadSuspend(thread), osOK);
    CHECK_EQ(osThreadSuspend(thread), osOK);
    CHECK_EQ(osThreadGetState(thread), osThreadBlocked);
    CHECK_EQ(osThreadSetPriority(thread, HIGH), osOK);
    osThreadFlagsSet(thread, 1);
    osDelay(2);
    CHECK_TRACE("");
    CHECK_EQ(osThreadResume(thread), osOK);
    CHECK_TRACE("a");
}

static void delay_and_mark(void *tag)
{
    CHECK_EQ(osDelay(2), osOK);
    mark_and_end(tag);
}

static void suspend_and_resume_override_a_delay(void)
{
    CHECK_EQ(osThreadResume(spawn(delay_and_mark, "a", HIGH)), osOK);
    CHECK_TRACE("a");
    osThreadId_t thread = spawn(delay_and_mark, "b", HIGH);
    CHECK_EQ(osThreadSuspend(thread), osOK);
    osDelay(4);
    CHECK_TRACE("");
    CHECK_EQ(osThreadResume(thread), osOK);
    CHECK_TRACE("b");
}

/* Marks once in each tick during which it runs. */
static void mark_every_tick(void *tag)
{
    for (;;) {
        mark_and_end(tag);
        spin_ticks(1);
    }
}

static void equals_take_turns_of_one_slice(void)
{
    spawn(mark_every_tick, "x", LOW);
    spawn(mark_every_tick, "a", BELOW);
    spawn(mark_every_tick, "b", BELOW);
    spawn(mark_every_tick, "c", BELOW);
    osDelay(4 * SLICE_TICKS);
    CHECK_TRACE("aaaaabbbbbcccccaaaaa");
}

static void preemption_does_not_renew_a_slice(void)
{
    spawn(mark_every_tick, "a", BELOW);
    spawn(mark_every_tick, "b", BELOW);
    for (uint32_t i = 0; i < 3 * SLICE_TICKS; i++) {
        osDelay(1);
    }
    CHECK_TRACE("aaaaabbbbbaaaaa");
}

static osThreadId_t interloper;

static void wake_interloper(void)
{
    osThreadFlagsSet(interloper, 1);
}

static volatile uint32_t laps[2];

static void count_laps(void *index)
{
    for (;;) {
        laps[(uintptr_t)index]++;
    }
}

/* This thread is running at every tick, and only then. */
static void equals_take_turns_though_no_tick_finds_them_running(void)
{
    interloper = osThreadGetId();
    alarm_open(wake_interloper);
    spawn(count_laps, (void *)0, BELOW);
    spawn(count_laps, (void *)1, BELOW);
    spin_ticks(1);
    for (uint32_t i = 0; i < 4 * SLICE_TICKS; i++) {
        alarm_start(TICK_COUNTS * 9 / 10);
        osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
        spin_ticks(1);
    }
    alarm_close();
    CHECK(laps[0] > laps[1] / 2 && laps[1] > laps[0] / 2);
}

static void mark_every_tick_under_the_lock(void *tag)
{
    for (;;) {
        osKernelLock();
        mark_and_end(tag);
        spin_ticks(1);
        osKernelUnlock();
    }
}

static void slice_that_ends_under_the_lock_ends_at_the_unlock(void)
{
    spawn(mark_every_tick_under_the_lock, "a", BELOW);
    spawn(mark_every_tick_under_the_lock, "b", BELOW);
    osDelay(3 * SLICE_TICKS);
    CHECK_TRACE("aaaaabbbbbaaaaa");
}

void scheduling_tests(void)
{
    TEST(all_priorities_are_distinct);
    TEST(preempted_thread_keeps_its_place);
    TEST(yield_rotates_equals_only);
    TEST(priority_change_takes_effect_at_once);
    TEST(priority_out_of_range_is_refused);
    TEST(suspension_lasts_until_one_resume);
    TEST(suspend_and_resume_override_a_delay);
    TEST(equals_take_turns_of_one_slice);
    TEST(preemption_does_not_renew_a_slice);
    WITH_ALARM(TEST(equals_take_turns_though_no_tick_finds_them_running));
    TEST(slice_that_ends_under_the_lock_ends_at_the_unlock);
}
