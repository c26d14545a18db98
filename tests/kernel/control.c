/* SPDX-License-Identifier: Apache-2.0 */
/* Kernel information and the scheduler lock. */
#include "suite.h"

static void info_gives_versions_and_a_terminated_name(void)
{
    osVersion_t version = {0, 0};
    char name[32];
    memset(name, '#', sizeof name);
    CHECK_EQ(osKernelGetInfo(NULL, NULL, 8), osOK);
    CHECK_EQ(osKernelGetInfo(&version, name, 0), osOK);
    CHECK_EQ(version.api, 20030000);
    CHECK(version.kernel != 0);
    CHECK_EQ(name[0], '#');
    CHECK_EQ(osKernelGetInfo(NULL, name, 3), osOK);
    CHECK(memcmp(name, "Du\0#", 4) == 0);
    CHECK_EQ(osKernelGetInfo(NULL, name, sizeof name), osOK);
    CHECK(strncmp(name, "Duet", 4) == 0 && memchr(name, 0, sizeof name) != NULL);
}

static void running_kernel_cannot_start_again(void)
{
    CHECK_EQ(osKernelInitialize(), osError);
    CHECK_EQ(osKernelStart(), osError);
    CHECK_EQ(osKernelGetState(), osKernelRunning);
}

static void lock_returns_the_previous_state_and_does_not_nest(void)
{
    CHECK_EQ(osKernelUnlock(), 0);
    CHECK_EQ(osKernelLock(), 0);
    CHECK_EQ(osKernelGetState(), osKernelLocked);
    CHECK_EQ(osKernelLock(), 1);
    CHECK_EQ(osKernelUnlock(), 1);
    CHECK_EQ(osKernelGetState(), osKernelRunning);
    CHECK_EQ(osKernelRestoreLock(1), 1);
    CHECK_EQ(osKernelRestoreLock(2), osError);
    CHECK_EQ(osKernelGetState(), osKernelLocked);
    CHECK_EQ(osKernelRestoreLock(0), 0);
    CHECK_EQ(osKernelRestoreLock(-1), osError);
    CHECK_EQ(osKernelGetState(), osKernelRunning);
}

static void lock_defers_every_switch(void)
{
    osKernelLock();
    spawn(mark_and_end, "b", ABOVE);
    spawn(mark_and_end, "a", HIGH);
    CHECK_EQ(osThreadYield(), osOK);
    mark('1');
    osKernelUnlock();
    mark('2');
    osKernelLock();
    spawn(mark_and_end, "c", HIGH);
    mark('3');
    osKernelRestoreLock(0);
    CHECK_TRACE("1ab23c");
}

static void mark_after_two_ticks(void *tag)
{
    osDelay(2);
    mark_and_end(tag);
}

static void mark_interrupt(void)
{
    CHECK_EQ(osKernelGetState(), osKernelLocked);
    mark('i');
}

static void time_and_interrupts_go_on_under_the_lock(void)
{
    osThreadId_t sleeper = spawn(mark_after_two_ticks, "a", HIGH);
    osKernelLock();
    spawn(mark_and_end, "x", NORMAL);
    spin_ticks(2 * SLICE_TICKS);
    CHECK_EQ(osThreadGetState(sleeper), osThreadReady);
    in_isr(mark_interrupt);
    CHECK_TRACE("i");
    osKernelUnlock();
    osThreadYield();
    CHECK_TRACE("ax");
}

static void lock_holder_cannot_block(void)
{
    osThreadId_t other = spawn_joinable(sleep_forever, NULL, HIGH);
    const uint32_t start = osKernelGetTickCount();
    osKernelLock();
    CHECK_EQ(osDelay(5), osError);
    CHECK_EQ(osDelayUntil(start + 5), osError);
    CHECK_EQ(osThreadFlagsWait(1, osFlagsWaitAny, 5), osFlagsErrorTimeout);
    CHECK_EQ(osThreadSuspend(osThreadGetId()), osErrorResource);
    CHECK_EQ(osThreadTerminate(osThreadGetId()), osErrorResource);
    CHECK_EQ(osThreadJoin(other), osErrorResource);
    CHECK_EQ(osKernelUnlock(), 1);
    CHECK_EQ(osKernelGetTickCount(), start);
}

static void lock_and_end(void *unused)
{
    (void)unused;
    osKernelLock();
}

static void lock_ends_with_its_holder(void)
{
    spawn(lock_and_end, NULL, HIGH);
    CHECK_EQ(osKernelGetState(), osKernelRunning);
}

static void control_from_isr(void)
{
    osVersion_t version = {0, 0};
    CHECK_EQ(osKernelInitialize(), osErrorISR);
    CHECK_EQ(osKernelStart(), osErrorISR);
    CHECK_EQ(osKernelLock(), osErrorISR);
    CHECK_EQ(osKernelUnlock(), osErrorISR);
    CHECK_EQ(osKernelRestoreLock(1), osErrorISR);
    CHECK_EQ(osKernelSuspend(), 0);
    CHECK_EQ(osKernelGetState(), osKernelRunning);
    CHECK_EQ(osKernelGetInfo(&version, NULL, 0), osOK);
    CHECK_EQ(version.api, 20030000);
    CHECK(osKernelGetTickCount() > 0);
    CHECK_EQ(osKernelGetTickFreq(), 1000);
    CHECK_EQ(osKernelGetSysTimerFreq(), DUET_TIME_HZ);
    CHECK_EQ(osDelay(1), osErrorISR);
    CHECK_EQ(osDelayUntil(osKernelGetTickCount() + 1), osErrorISR);
}

static void isr_may_ask_but_not_control(void)
{
    in_both_isr_contexts(control_from_isr);
}

void control_tests(void)
{
    TEST(info_gives_versions_and_a_terminated_name);
    TEST(running_kernel_cannot_start_again);
    TEST(lock_returns_the_previous_state_and_does_not_nest);
    TEST(lock_defers_every_switch);
    TEST(time_and_interrupts_go_on_under_the_lock);
    TEST(lock_holder_cannot_block);
    TEST(lock_ends_with_its_holder);
    TEST(isr_may_ask_but_not_control);
}
