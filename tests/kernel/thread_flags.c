/* SPDX-License-Identifier: Apache-2.0 */
#include "suite.h"

static osThreadId_t subject;
static uint32_t wait_result;

static void thread_flags_are_set_and_cleared(void)
{
    osThreadId_t self = osThreadGetId();
    CHECK_EQ(osThreadFlagsSet(self, 0x40000001), 0x40000001);
    CHECK_EQ(osThreadFlagsSet(self, 6), 0x40000007);
    CHECK_EQ(osThreadFlagsClear(0x40000012), 0x40000007);
    CHECK_EQ(osThreadFlagsSet(self, osFlagsError | 8), osFlagsErrorParameter);
    CHECK_EQ(osThreadFlagsClear(osFlagsError | 1), osFlagsErrorParameter);
    CHECK_EQ(osThreadFlagsWait(osFlagsError | 1, osFlagsWaitAny, 0), osFlagsErrorParameter);
    CHECK_EQ(osThreadFlagsGet(), 5);
}

static void thread_flags_wait_follows_its_options(void)
{
    osThreadFlagsSet(osThreadGetId(), 0xf);
    CHECK_EQ(osThreadFlagsWait(0x10, osFlagsWaitAny, 0), osFlagsErrorResource);
    CHECK_EQ(osThreadFlagsWait(0x11, osFlagsWaitAll, 0), osFlagsErrorResource);
    CHECK_EQ(osThreadFlagsWait(0x11, osFlagsWaitAny | osFlagsNoClear, 0), 0xf);
    CHECK_EQ(osThreadFlagsWait(0x3, osFlagsWaitAll | osFlagsNoClear, 0), 0xf);
    CHECK_EQ(osThreadFlagsWait(0x11, osFlagsWaitAny, 0), 0xf);
    CHECK_EQ(osThreadFlagsWait(0x6, osFlagsWaitAll, osWaitForever), 0xe);
    CHECK_EQ(osThreadFlagsGet(), 0x8);
}

static void thread_flags_wait_times_out_and_keeps_the_flags(void)
{
    const uint32_t start = osKernelGetTickCount();
    osThreadFlagsSet(osThreadGetId(), 1);
    CHECK_EQ(osThreadFlagsWait(3, osFlagsWaitAll, 3), osFlagsErrorTimeout);
    CHECK_EQ(osKernelGetTickCount() - start, 3);
    CHECK_EQ(osThreadFlagsSet(osThreadGetId(), 2), 3);
}

static void wait_for_two_flags(void *options)
{
    wait_result = osThreadFlagsWait(3, (uint32_t)(uintptr_t)options, 100);
    mark('w');
    sleep_forever(NULL);
}

static osThreadId_t spawn_waiter(uint32_t options)
{
    return spawn(wait_for_two_flags, (void *)(uintptr_t)options, HIGH);
}

static void thread_flags_wake_only_when_the_wait_is_met(void)
{
    osThreadId_t thread = spawn_waiter(osFlagsWaitAll);
    CHECK_EQ(osThreadFlagsSet(thread, 5), 5);
    CHECK_TRACE("");
    CHECK_EQ(osThreadFlagsSet(thread, 2), 4);
    CHECK_TRACE("w");
    CHECK_EQ(wait_result, 7);
    CHECK_EQ(osThreadFlagsSet(thread, 3), 7);

    thread = spawn_waiter(osFlagsWaitAny | osFlagsNoClear);
    CHECK_EQ(osThreadFlagsSet(thread, 4), 4);
    CHECK_TRACE("");
    CHECK_EQ(osThreadFlagsSet(thread, 2), 6);
    CHECK_TRACE("w");
    CHECK_EQ(wait_result, 6);
}

static void suspension_gives_up_a_thread_flags_wait(void)
{
    osThreadId_t thread = spawn_waiter(osFlagsWaitAny);
    osThreadSuspend(thread);
    CHECK_EQ(osThreadFlagsSet(thread, 1), 1);
    CHECK_TRACE("");
    osThreadResume(thread);
    CHECK_TRACE("w");
    CHECK_EQ(wait_result, osFlagsErrorTimeout);
}

static void set_from_isr(void)
{
    CHECK_EQ(osThreadFlagsSet(subject, 9) & ~1U, 8);
    CHECK_EQ(osThreadFlagsSet(osThreadGetId(), 4), 4);
    CHECK_EQ(osThreadFlagsSet(NULL, 1), osFlagsErrorParameter);
    CHECK_EQ(osThreadFlagsSet(subject, osFlagsError), osFlagsErrorParameter);
    CHECK_EQ(osThreadFlagsGet(), 0);
    CHECK_EQ(osThreadFlagsClear(4), osFlagsErrorISR);
    CHECK_EQ(osThreadFlagsWait(4, osFlagsWaitAny, 0), osFlagsErrorISR);
    mark('i');
}

static void isr_may_only_set_thread_flags(void)
{
    subject = spawn_waiter(osFlagsWaitAny);
    in_isr(set_from_isr);
    CHECK_TRACE("iw");
    CHECK_EQ(wait_result, 9);
    CHECK_EQ(osThreadFlagsGet(), 4);
}

void thread_flags_tests(void)
{
    TEST(thread_flags_are_set_and_cleared);
    TEST(thread_flags_wait_follows_its_options);
    TEST(thread_flags_wait_times_out_and_keeps_the_flags);
    TEST(thread_flags_wake_only_when_the_wait_is_met);
    TEST(suspension_gives_up_a_thread_flags_wait);
    TEST(isr_may_only_set_thread_flags);
}
