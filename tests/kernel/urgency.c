/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Work for other threads runs at their priority: it neither delays a more urgent thread nor waits
 * for a less urgent one. And no stream of interrupts keeps a call from ending.
 */
#include "suite.h"

#define CROWD 100U

/* In instructions. Far less than anything takes that is done for each of the crowd. */
#define PROMPTLY 1500U

static void *object;
static volatile uint32_t woken;
static uint32_t moment;

static uint32_t instructions_since(uint32_t start)
{
    return (uint32_t)((uint64_t)(duet_time_count() - start) * TICK_INSTRUCTIONS / TICK_COUNTS);
}

static void gather(osThreadFunc_t function, osPriority_t priority)
{
    woken = 0;
    for (uint32_t i = 0; i < CROWD; i++) {
        spawn(function, NULL, priority);
    }
    osThreadSetPriority(osThreadGetId(), osPriorityIdle);
    osThreadSetPriority(osThreadGetId(), NORMAL);
}

static void sleep_to_the_moment(void *unused)
{
    (void)unused;
    osDelayUntil(moment);
    woken++;
}

static void sleepers_that_are_due_do_not_hold_up_a_more_urgent_one(void)
{
    const uint32_t start = duet_time_count();
    moment = osKernelGetTickCount() + 10;
    gather(sleep_to_the_moment, LOW);
    osDelayUntil(moment);
    CHECK(instructions_since(start + 10 * TICK_COUNTS - TICK_COUNTS / 250) < PROMPTLY);

    /* The next deadline of this thread lies behind all of theirs. */
    spin_counts(TICK_COUNTS - TICK_COUNTS / 50);
    osDelayUntil(moment + 1);
    CHECK(instructions_since(start + 11 * TICK_COUNTS - TICK_COUNTS / 250) < PROMPTLY);
    CHECK(woken < CROWD / 4);
    osDelay(3);
    CHECK_EQ(woken, CROWD);
}

static void acquire_briefly(void *tag)
{
    CHECK_EQ(osSemaphoreAcquire(object, 2), osErrorTimeout);
    mark_and_end(tag);
}

static void await_flag_briefly(void *tag)
{
    CHECK_EQ(osEventFlagsWait(object, 1, osFlagsWaitAny, 2), osFlagsErrorTimeout);
    mark_and_end(tag);
}

static void waiter_that_is_overdue_is_not_served(void)
{
    object = osSemaphoreNew(1, 0, NULL);
    osThreadId_t waiter = spawn(acquire_briefly, "a", LOW);
    osDelay(1);
    spin_ticks(2);
    CHECK_EQ(osThreadGetState(waiter), osThreadReady);
    CHECK_EQ(osSemaphoreRelease(object), osOK);
    CHECK_EQ(osSemaphoreGetCount(object), 1);
    CHECK_EQ(osSemaphoreDelete(object), osOK);

    object = osEventFlagsNew(NULL);
    spawn(await_flag_briefly, "b", LOW);
    osDelay(1);
    spin_ticks(2);
    CHECK_EQ(osEventFlagsSet(object, 1), 1);
    osDelay(1);
    CHECK_TRACE("ab");
    CHECK_EQ(osEventFlagsDelete(object), osOK);
}

static void await_flag(void *unused)
{
    (void)unused;
    osEventFlagsWait(object, 1, osFlagsNoClear, osWaitForever);
    woken++;
}

static void set_flag(void)
{
    osEventFlagsSet(object, 1);
}

static void set_flag_from_isr(void)
{
    in_isr(set_flag);
}

static void delete_flags(void)
{
    osEventFlagsDelete(object);
}

static void (*const ways[])(void) = {set_flag, set_flag_from_isr, delete_flags};
static uint32_t began;

static void await_flag_and_time(void *unused)
{
    await_flag(unused);
    CHECK(instructions_since(began) < PROMPTLY);
    mark('u');
}

static void first_waiter_runs_before_the_rest_are_woken(void)
{
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        object = osEventFlagsNew(NULL);
        gather(await_flag, ABOVE);
        spawn(await_flag_and_time, NULL, HIGH);
        osDelay(1);
        began = duet_time_count();
        ways[i]();
        CHECK_TRACE("u");
        CHECK_EQ(woken, CROWD + 1);
        delete_flags();
        test_end();
    }
}

static void count_the_woken(void *unused)
{
    (void)unused;
    osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
    CHECK_EQ(woken, CROWD);
    mark('m');
}

static void await_flag_and_wake(void *thread)
{
    osEventFlagsWait(object, 1, osFlagsNoClear, osWaitForever);
    osThreadFlagsSet(thread, 1);
}

static void thread_in_between_does_not_hold_up_the_waking_of_more_urgent_ones(void)
{
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        object = osEventFlagsNew(NULL);
        gather(await_flag, HIGH);
        spawn(await_flag_and_wake, spawn(count_the_woken, NULL, ABOVE), URGENT);
        ways[i]();
        CHECK_TRACE("m");
        delete_flags();
        test_end();
    }
}

static void (*volatile errand)(void);
static volatile uint32_t interrupts;

/* Gives up in the end, so that a call that makes no progress fails and does not hang. */
static void on_alarm(void)
{
    errand();
    if (++interrupts < 2000) {
        alarm_start((alarm_return_instructions + 400) * TICK_COUNTS / TICK_INSTRUCTIONS);
    }
}

/* Returns whether `call` ended while the interrupts were still coming, and met some. */
static bool ends_under_interrupts(void (*call)(void), void (*each)(void))
{
    errand = each;
    interrupts = 0;
    alarm_open(on_alarm);
    alarm_start(1);
    call();
    const uint32_t met = interrupts;
    alarm_close();
    return met > 2 && met < 200;
}

static void pass_urgent_message(void)
{
    uint32_t message = 9;
    CHECK_EQ(osMessageQueuePut(object, &message, 9, 0), osOK);
    CHECK_EQ(osMessageQueueGet(object, &message, NULL, 0), osOK);
    CHECK_EQ(message, 9);
}

static void put_middling_message(void)
{
    CHECK_EQ(osMessageQueuePut(object, &(uint32_t){5}, 5, 0), osOK);
}

static void put_finds_its_place_while_a_handler_uses_the_queue(void)
{
    uint32_t message = 1;
    object = osMessageQueueNew(2 * CROWD + 3, sizeof message, NULL);
    for (uint32_t i = 0; i < 2 * CROWD; i++) {
        osMessageQueuePut(object, &message, 1, 0);
    }
    put_middling_message();
    CHECK(ends_under_interrupts(put_middling_message, pass_urgent_message));
    for (uint32_t i = 0; i < 3; i++) {
        CHECK_EQ(osMessageQueueGet(object, &message, NULL, 0), osOK);
        CHECK_EQ(message, i < 2 ? 5 : 1);
    }
    CHECK_EQ(osMessageQueueDelete(object), osOK);
}

static void await_two_flags(void *unused)
{
    (void)unused;
    osEventFlagsWait(object, 6, osFlagsWaitAll, osWaitForever);
}

/* A flag that all of the crowd but one wait for, though it is not enough for them. */
static void set_wanted_flag(void)
{
    osEventFlagsSet(object, 2);
}

static void set_reaches_the_last_waiter_while_a_handler_sets_flags(void)
{
    object = osEventFlagsNew(NULL);
    gather(await_two_flags, LOW);
    osThreadId_t last = spawn(await_flag, NULL, LOW);
    osDelay(1);
    CHECK(ends_under_interrupts(set_flag, set_wanted_flag));
    CHECK_EQ(osThreadGetState(last), osThreadReady);
    CHECK_EQ(osEventFlagsDelete(object), osOK);
}

void urgency_tests(void)
{
    TEST(sleepers_that_are_due_do_not_hold_up_a_more_urgent_one);
    TEST(waiter_that_is_overdue_is_not_served);
    TEST(first_waiter_runs_before_the_rest_are_woken);
    TEST(thread_in_between_does_not_hold_up_the_waking_of_more_urgent_ones);
    WITH_ALARM(TEST(put_finds_its_place_while_a_handler_uses_the_queue));
    WITH_ALARM(TEST(set_reaches_the_last_waiter_while_a_handler_sets_flags));
}
