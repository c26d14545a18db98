/* SPDX-License-Identifier: Apache-2.0 */
/* What main() may do before osKernelStart(), and what comes of it afterwards. */
#include "suite.h"

static osSemaphoreId_t semaphore;
static osMessageQueueId_t queue;
static osTimerId_t timer;
static volatile uint32_t timer_tick;

static void kernel_goes_from_inactive_to_ready(void)
{
    CHECK_EQ(osKernelGetState(), osKernelInactive);
    CHECK_EQ(osKernelStart(), osError);
    CHECK_EQ(osKernelLock(), osError);
    CHECK_EQ(osKernelInitialize(), osOK);
    CHECK_EQ(osKernelGetState(), osKernelReady);
    CHECK_EQ(osKernelInitialize(), osOK);
}

static void scheduler_cannot_be_controlled_before_start(void)
{
    CHECK_EQ(osKernelLock(), osError);
    CHECK_EQ(osKernelUnlock(), osError);
    CHECK_EQ(osKernelRestoreLock(0), osError);
    CHECK_EQ(osKernelSuspend(), 0);
    osKernelResume(5);
    CHECK_EQ(osKernelGetState(), osKernelReady);
    CHECK_EQ(osKernelGetTickCount(), 0);
}

static void main_is_not_a_thread(void)
{
    osMutexId_t mutex = osMutexNew(NULL);
    CHECK(osThreadGetId() == NULL);
    CHECK_EQ(osThreadGetCount(), 0);
    CHECK_EQ(osThreadYield(), osOK);
    CHECK_EQ(osDelay(1), osError);
    CHECK_EQ(osDelayUntil(1), osError);
    CHECK_EQ(osThreadFlagsGet(), 0);
    CHECK_EQ(osThreadFlagsClear(1), osFlagsErrorUnknown);
    CHECK_EQ(osThreadFlagsWait(1, osFlagsWaitAny, 1), osFlagsErrorUnknown);
    CHECK_EQ(osMutexAcquire(mutex, 0), osError);
    CHECK_EQ(osMutexRelease(mutex), osError);
    CHECK_EQ(osMutexDelete(mutex), osOK);
}

static void note_tick(void *unused)
{
    (void)unused;
    timer_tick = osKernelGetTickCount();
}

static void take_flag_and_mark(void *tag)
{
    CHECK_EQ(osThreadFlagsWait(4, osFlagsWaitAny, 0), 4);
    mark_and_end(tag);
}

static void objects_work_before_start_but_nothing_waits(void)
{
    const uint32_t message = 77;
    semaphore = osSemaphoreNew(1, 0, NULL);
    queue = osMessageQueueNew(1, sizeof message, NULL);
    timer = osTimerNew(note_tick, osTimerOnce, NULL, NULL);
    CHECK_EQ(osSemaphoreAcquire(semaphore, osWaitForever), osErrorTimeout);
    CHECK_EQ(osSemaphoreRelease(semaphore), osOK);
    CHECK_EQ(osMessageQueuePut(queue, &message, 0, osWaitForever), osOK);
    CHECK_EQ(osMessageQueuePut(queue, &message, 0, osWaitForever), osErrorTimeout);
    CHECK_EQ(osTimerStart(timer, 2), osOK);

    spawn(mark_and_end, "b", ABOVE);
    CHECK_EQ(osThreadFlagsSet(spawn(take_flag_and_mark, "a", HIGH), 4), 4);
    CHECK_EQ(osThreadSuspend(spawn(mark_and_end, "x", HIGH)), osOK);
    CHECK_EQ(osThreadTerminate(spawn(mark_and_end, "y", HIGH)), osOK);
    spawn(mark_and_end, "c", ABOVE);
    CHECK_TRACE("");
}

static void start_runs_what_main_prepared(void)
{
    uint32_t message = 0;
    CHECK_TRACE("abc");
    CHECK_EQ(osKernelGetState(), osKernelRunning);
    CHECK_EQ(osSemaphoreAcquire(semaphore, 0), osOK);
    CHECK_EQ(osMessageQueueGet(queue, &message, NULL, 0), osOK);
    CHECK_EQ(message, 77);
    CHECK_EQ(osDelayUntil(3), osOK);
    CHECK_EQ(timer_tick, 2);
    CHECK_EQ(osSemaphoreDelete(semaphore), osOK);
    CHECK_EQ(osMessageQueueDelete(queue), osOK);
    CHECK_EQ(osTimerDelete(timer), osOK);
}

void startup_tests_before_start(void)
{
    RUN(kernel_goes_from_inactive_to_ready);
    RUN(scheduler_cannot_be_controlled_before_start);
    RUN(main_is_not_a_thread);
    RUN(objects_work_before_start_but_nothing_waits);
}

void startup_tests(void)
{
    RUN(start_runs_what_main_prepared);
    test_end();
}
