/* SPDX-License-Identifier: Apache-2.0 */
/* The rules for timeouts and waiters, on each kind of object that a thread can wait for. */
#include <stdio.h>

#include "suite.h"
#include "waitable.h"

static uint32_t waiter_timeout;
static osStatus_t waiter_failure;

/* Marks its tag and passes on what it took, or marks the tag in upper case if the wait fails. */
static void waiter(void *argument)
{
    const char tag = *(const char *)argument;
    const osStatus_t status = waitable->take(waiter_timeout);
    if (status == osOK) {
        mark(tag);
        CHECK_EQ(waitable->give(), osOK);
    } else {
        CHECK_EQ(status, waitable_failure(waiter_failure));
        mark((char)(tag - 'a' + 'A'));
    }
}

static void wait_ends_at_its_tick(void)
{
    const uint32_t start = osKernelGetTickCount();
    CHECK_EQ(waitable->take(0), waitable_failure(osErrorResource));
    osKernelLock();
    CHECK_EQ(waitable->take(osWaitForever), waitable_failure(osErrorTimeout));
    osKernelUnlock();
    CHECK_EQ(osKernelGetTickCount(), start);
    CHECK_EQ(waitable->take(1), waitable_failure(osErrorTimeout));
    CHECK_EQ(osKernelGetTickCount() - start, 1);
    CHECK_EQ(waitable->take(3), waitable_failure(osErrorTimeout));
    CHECK_EQ(osKernelGetTickCount() - start, 4);
    CHECK_EQ(waitable->give(), osOK);
    CHECK_EQ(waitable->take(0), osOK);
}

static void waiters_are_served_by_priority_then_arrival(void)
{
    spawn(waiter, "d", ABOVE);
    spawn(waiter, "b", HIGH);
    spawn(waiter, "e", ABOVE);
    spawn(waiter, "a", URGENT);
    spawn(waiter, "c", HIGH);
    CHECK_TRACE("");
    CHECK_EQ(waitable->give(), osOK);
    CHECK_TRACE("abcde");
}

static void priority_change_reorders_waiters(void)
{
    osThreadId_t first = spawn(waiter, "c", HIGH);
    spawn(waiter, "b", HIGH);
    osThreadSetPriority(spawn(waiter, "a", HIGH), URGENT);
    osThreadSetPriority(first, ABOVE);
    CHECK_EQ(waitable->give(), osOK);
    CHECK_TRACE("abc");
}

static void what_a_waiter_was_given_cannot_be_stolen(void)
{
    spawn(waiter, "a", LOW);
    osDelay(1);
    CHECK_EQ(waitable->give(), osOK);
    CHECK_EQ(waitable->take(0), waitable_failure(osErrorResource));
    CHECK_EQ(waitable->take(2), osOK);
    CHECK_TRACE("a");
}

static void wait_then_suspend(void *tag)
{
    waiter(tag);
    osThreadSuspend(osThreadGetId());
    mark('x');
}

static void served_waiter_loses_its_timeout(void)
{
    waiter_timeout = 2;
    spawn(wait_then_suspend, "a", HIGH);
    osDelay(1);
    CHECK_EQ(waitable->give(), osOK);
    osDelay(3);
    CHECK_TRACE("a");
}

static void waiter_that_leaves_takes_nothing(void)
{
    osThreadId_t suspended = spawn(waiter, "s", HIGH);
    osThreadId_t terminated = spawn(waiter, "x", HIGH);
    spawn(waiter, "a", ABOVE);
    osThreadId_t resumed = spawn(waiter, "r", HIGH);
    waiter_timeout = 1;
    spawn(waiter, "t", HIGH);

    CHECK_EQ(osThreadGetState(suspended), osThreadBlocked);
    CHECK_EQ(osThreadSuspend(suspended), osOK);
    CHECK_EQ(osThreadTerminate(terminated), osOK);
    CHECK_EQ(osThreadResume(resumed), osOK);
    osDelay(1);
    CHECK_EQ(waitable->give(), osOK);
    CHECK_EQ(osThreadResume(suspended), osOK);
    CHECK_TRACE("RTaS");
    CHECK_EQ(waitable->take(0), osOK);
}

static void deletion_fails_every_wait(void)
{
    waiter_failure = osErrorResource;
    spawn(waiter, "c", ABOVE);
    spawn(waiter, "a", HIGH);
    waiter_timeout = 2;
    spawn(wait_then_suspend, "b", HIGH);
    CHECK_EQ(waitable->destroy(waitable_id), osOK);
    waitable_id = waitable->make();
    osDelay(3);
    CHECK_TRACE("ABC");
}

static void give_from_isr(void)
{
    CHECK_EQ(waitable->take(0), waitable_failure(osErrorResource));
    CHECK_EQ(waitable->take(1), waitable_failure(osErrorParameter));
    CHECK_EQ(waitable->give(), osOK);
    mark('i');
}

static void take_from_isr(void)
{
    CHECK_EQ(waitable->take(osWaitForever), waitable_failure(osErrorParameter));
    CHECK_EQ(waitable->take(0), osOK);
}

static void isr_gives_and_takes_without_waiting(void)
{
    spawn(waiter, "a", HIGH);
    in_isr(give_from_isr);
    CHECK_TRACE("ia");
    in_isr(take_from_isr);

    spawn(waiter, "b", HIGH);
    const uint32_t state = duet_irq_lock();
    give_from_isr();
    duet_irq_unlock(state);
    CHECK_TRACE("ib");
}

#define WAIT_TEST(function)                             \
    do {                                                \
        waiter_timeout = osWaitForever;                 \
        waiter_failure = osErrorTimeout;                \
        waitable_id = waitable->make();                 \
        TEST(function);                                 \
        CHECK_EQ(waitable->destroy(waitable_id), osOK); \
    } while (0)

void wait_tests(void)
{
    for (waitable = waitables; waitable < waitables + WAITABLES; waitable++) {
        printf("# %s\n", waitable->title);
        WAIT_TEST(wait_ends_at_its_tick);
        WAIT_TEST(waiters_are_served_by_priority_then_arrival);
        WAIT_TEST(priority_change_reorders_waiters);
        WAIT_TEST(what_a_waiter_was_given_cannot_be_stolen);
        WAIT_TEST(served_waiter_loses_its_timeout);
        WAIT_TEST(waiter_that_leaves_takes_nothing);
        WAIT_TEST(deletion_fails_every_wait);
        if (waitable->from_isr) {
            WAIT_TEST(isr_gives_and_takes_without_waiting);
        }
    }
}
