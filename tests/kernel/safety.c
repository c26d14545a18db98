/* SPDX-License-Identifier: Apache-2.0 */
/* Safety classes, and what the standard offers for zones, privileges and several processors. */
#include "supervised.h"

#define SAME  osSafetyWithSameClass
#define LOWER osSafetyWithLowerClass

static osThreadId_t thread;
static osTimerId_t timer;
static osEventFlagsId_t events;
static osMutexId_t mutex;
static osSemaphoreId_t semaphore;
static osMemoryPoolId_t pool;
static osMessageQueueId_t queue;
static void *block;

static void call(void *function)
{
    ((void (*)(void))function)();
    mark('.');
}

static void run_in_class(uint32_t number, void (*function)(void))
{
    start_thread(call, (void *)function, HIGH, osSafetyClass(number));
    let_all_run();
    CHECK_TRACE(".");
}

static void make_one_of_each(uint32_t number)
{
    thread = start_thread(sleep_forever, NULL, LOW, osSafetyClass(number) | osThreadJoinable);
    timer = osTimerNew(mark_and_end, osTimerOnce, "t", OF_CLASS(osTimerAttr_t, number));
    events = osEventFlagsNew(OF_CLASS(osEventFlagsAttr_t, number));
    mutex = osMutexNew(OF_CLASS(osMutexAttr_t, number));
    semaphore = osSemaphoreNew(2, 1, OF_CLASS(osSemaphoreAttr_t, number));
    pool = osMemoryPoolNew(2, 4, OF_CLASS(osMemoryPoolAttr_t, number));
    queue = osMessageQueueNew(2, 4, OF_CLASS(osMessageQueueAttr_t, number));
    block = osMemoryPoolAlloc(pool, 0);
    CHECK_EQ(osMessageQueuePut(queue, &number, 0, 0), osOK);
    CHECK_EQ(osEventFlagsSet(events, 1), 1);
}

/* What handlers may call too. */
static void use_each(osStatus_t status)
{
    const bool refused = status != osOK;
    uint32_t message = 0;
    CHECK_EQ(osThreadFlagsSet(thread, 0), refused ? osFlagsErrorSafetyClass : 0);
    CHECK_EQ(osEventFlagsSet(events, 1), refused ? osFlagsErrorSafetyClass : 1);
    CHECK_EQ(osEventFlagsClear(events, 2), refused ? osFlagsErrorSafetyClass : 1);
    CHECK_EQ(osEventFlagsWait(events, 1, osFlagsNoClear, 0), refused ? osFlagsErrorSafetyClass : 1);
    CHECK_EQ(osSemaphoreAcquire(semaphore, 0), status);
    CHECK_EQ(osSemaphoreRelease(semaphore), status);
    CHECK_EQ(osMemoryPoolFree(pool, block), status);
    CHECK(osMemoryPoolAlloc(pool, 0) == (refused ? NULL : block));
    CHECK_EQ(osMessageQueuePut(queue, &message, 0, 0), status);
    CHECK_EQ(osMessageQueueGet(queue, &message, NULL, 0), status);
}

static void manage_each(osStatus_t status)
{
    use_each(status);
    CHECK_EQ(osThreadSetPriority(thread, BELOW), status);
    CHECK_EQ(osThreadSetAffinityMask(thread, 1), status);
    CHECK_EQ(osThreadSuspend(thread), status);
    CHECK_EQ(osThreadResume(thread), status);
    CHECK_EQ(osThreadTerminate(thread), status);
    CHECK_EQ(osThreadJoin(thread), status);
    CHECK_EQ(osThreadDetach(thread), status != osOK ? status : osErrorParameter);
    CHECK_EQ(osTimerStart(timer, 9), status);
    CHECK_EQ(osTimerStop(timer), status);
    CHECK_EQ(osMutexAcquire(mutex, 0), status);
    CHECK_EQ(osMutexRelease(mutex), status != osOK ? osErrorResource : osOK);
    CHECK_EQ(osMessageQueueReset(queue), status);
    CHECK_EQ(osTimerDelete(timer), status);
    CHECK_EQ(osEventFlagsDelete(events), status);
    CHECK_EQ(osMutexDelete(mutex), status);
    CHECK_EQ(osSemaphoreDelete(semaphore), status);
    CHECK_EQ(osMemoryPoolDelete(pool), status);
    CHECK_EQ(osMessageQueueDelete(queue), status);
}

static void use_from_isr(void)
{
    use_each(osOK);
    CHECK_EQ(osThreadGetClass(thread), 5);
    CHECK_EQ(osThreadGetZone(thread), 0);
    CHECK_EQ(osThreadGetAffinityMask(thread), 0);
    CHECK_EQ(osKernelProtect(0), osErrorISR);
    CHECK_EQ(osKernelDestroyClass(0, SAME), osErrorISR);
    CHECK_EQ(osThreadSuspendClass(0, SAME), osErrorISR);
    CHECK_EQ(osThreadResumeClass(0, SAME), osErrorISR);
    CHECK_EQ(osThreadTerminateZone(0), osErrorISR);
    CHECK_EQ(osThreadFeedWatchdog(1), osErrorISR);
    CHECK_EQ(osThreadProtectPrivileged(), osErrorISR);
    CHECK_EQ(osThreadSetAffinityMask(thread, 1), osErrorISR);
}

static void be_refused(void)
{
    manage_each(osErrorSafetyClass);
    CHECK_EQ(osSemaphoreGetCount(semaphore), 1);
    CHECK_EQ(osMessageQueueGetCount(queue), 1);
    in_both_isr_contexts(use_from_isr);
}

static void be_admitted(void)
{
    manage_each(osOK);
}

static void lower_class_may_look_but_not_touch(void)
{
    make_one_of_each(5);
    run_in_class(4, be_refused);
    run_in_class(5, be_admitted);
}

static void make_objects(void)
{
    CHECK(osSemaphoreNew(1, 0, OF_CLASS(osSemaphoreAttr_t, 4)) == NULL);
    CHECK(osThreadNew(sleep_forever, NULL, OF_CLASS(osThreadAttr_t, 4)) == NULL);
    CHECK_EQ(osThreadGetClass(start_thread(sleep_forever, NULL, LOW, 0)), 3);
    CHECK_EQ(osThreadGetClass(start_thread(sleep_forever, NULL, LOW, osSafetyClass(0))), 0);
    semaphore = osSemaphoreNew(1, 0, NULL);
}

static void release_in_vain(void)
{
    CHECK_EQ(osSemaphoreRelease(semaphore), osErrorSafetyClass);
}

static void class_is_inherited_and_never_raised(void)
{
    run_in_class(3, make_objects);
    run_in_class(2, release_in_vain);
    CHECK_EQ(osThreadGetClass(semaphore), osErrorId);
}

static void be_barred(void)
{
    CHECK_EQ(osKernelLock(), osErrorSafetyClass);
    CHECK_EQ(osKernelRestoreLock(1), osErrorSafetyClass);
    CHECK_EQ(osKernelUnlock(), osErrorSafetyClass);
    CHECK_EQ(osKernelSuspend(), 0);
    CHECK_EQ(osKernelProtect(0), osErrorSafetyClass);
    CHECK_EQ(osKernelDestroyClass(0, SAME), osErrorSafetyClass);
    CHECK_EQ(osKernelGetState(), osKernelRunning);
}

static void lift_protection(void)
{
    CHECK_EQ(osKernelLock(), 0);
    CHECK_EQ(osKernelProtect(0), osError);
    CHECK_EQ(osKernelUnlock(), 1);
    CHECK_EQ(osKernelProtect(5), osErrorSafetyClass);
    CHECK_EQ(osKernelProtect(0), osOK);
}

static void protection_keeps_lower_classes_from_the_scheduler(void)
{
    CHECK_EQ(osKernelProtect(16), osErrorParameter);
    CHECK_EQ(osKernelProtect(4), osOK);
    run_in_class(3, be_barred);
    run_in_class(4, lift_protection);
}

static void classes_are_suspended_and_resumed_together(void)
{
    start_thread(mark_and_end, "c", LOW, osSafetyClass(1));
    start_thread(mark_and_end, "b", BELOW, osSafetyClass(2));
    start_thread(mark_and_end, "a", LOW, osSafetyClass(3));
    start_thread(mark_and_end, "d", HIGH, osSafetyClass(0));
    CHECK_EQ(osThreadSuspendClass(16, SAME), osErrorParameter);
    CHECK_EQ(osThreadSuspendClass(2, SAME | LOWER), osOK);
    let_all_run();
    CHECK_TRACE("a");
    osThreadSetPriority(osThreadGetId(), osPriorityIdle);
    CHECK_EQ(osThreadResumeClass(2, SAME), osOK);
    CHECK_TRACE("b");
    CHECK_EQ(osThreadResumeClass(2, LOWER), osOK);
    CHECK_TRACE("dc");
    let_all_run();
}

static void stop_own_class(void *unused)
{
    (void)unused;
    CHECK_EQ(osThreadSuspendClass(3, SAME), osErrorSafetyClass);
    CHECK_EQ(osThreadResumeClass(4, LOWER), osErrorSafetyClass);
    CHECK_EQ(osKernelDestroyClass(3, SAME), osErrorSafetyClass);
    osKernelLock();
    CHECK_EQ(osThreadSuspendClass(3, LOWER), osErrorResource);
    osKernelUnlock();
    mark('a');
    CHECK_EQ(osThreadSuspendClass(3, LOWER), osOK);
    mark('b');
    osKernelDestroyClass(2, SAME);
    mark('x');
}

static void caller_is_stopped_with_its_class(void)
{
    start_thread(stop_own_class, NULL, HIGH, osSafetyClass(2));
    start_thread(mark_and_end, "y", LOW, osSafetyClass(2));
    let_all_run();
    CHECK_TRACE("a");
    CHECK_EQ(osThreadResumeClass(2, SAME), osOK);
    let_all_run();
    CHECK_TRACE("b");
    CHECK_EQ(osThreadGetCount(), 1);
}

static void wait_for_flags(void *tag)
{
    CHECK_EQ(osEventFlagsWait(events, 2, osFlagsWaitAny, osWaitForever), osFlagsErrorResource);
    mark_and_end(tag);
}

static void destruction_takes_every_kind_of_a_class_and_no_other(void)
{
    static duet_semaphore_cb_t own;
    osSemaphoreId_t spared = osSemaphoreNew(1, 1, OF_CLASS(osSemaphoreAttr_t, 4));
    osSemaphoreNew(
        1, 1,
        &(osSemaphoreAttr_t){.attr_bits = osSafetyClass(5), .cb_mem = &own, .cb_size = sizeof own});
    make_one_of_each(5);
    osTimerStart(timer, 1);
    start_thread(wait_for_flags, "x", HIGH, osSafetyClass(5));
    start_thread(wait_for_flags, "a", HIGH, osSafetyClass(6));
    let_all_run();

    CHECK_EQ(osKernelDestroyClass(5, SAME), osOK);
    osDelay(2);
    CHECK_TRACE("a");
    CHECK_EQ(osThreadGetState(thread), osThreadTerminated);
    CHECK_EQ(osThreadJoin(thread), osOK);
    CHECK_EQ(osTimerDelete(timer), osErrorParameter);
    CHECK_EQ(osMutexDelete(mutex), osErrorParameter);
    CHECK_EQ(osSemaphoreDelete(semaphore), osErrorParameter);
    CHECK_EQ(osSemaphoreDelete(&own), osErrorParameter);
    CHECK_EQ(osMemoryPoolDelete(pool), osErrorParameter);
    CHECK_EQ(osMessageQueueDelete(queue), osErrorParameter);
    CHECK_EQ(osSemaphoreDelete(spared), osOK);
}

static osThreadId_t try_thread(uint32_t bits, uint32_t affinity)
{
    return osThreadNew(
        sleep_forever, NULL,
        &(osThreadAttr_t){.attr_bits = bits | osSafetyClass(0), .affinity_mask = affinity});
}

static void there_is_one_zone_and_one_processor(void)
{
    CHECK(try_thread(osThreadZone(1U), 0) == NULL);
    CHECK(try_thread(0, osThreadProcessor(1)) == NULL);
    thread = try_thread(osThreadZone(0U), osThreadProcessor(0));
    CHECK_EQ(osThreadGetZone(thread), 0);
    CHECK_EQ(osThreadGetZone(NULL), osErrorId);
    CHECK_EQ(osThreadTerminateZone(0), osError);
    CHECK_EQ(osThreadSetAffinityMask(thread, osThreadProcessor(1)), osErrorParameter);
    CHECK_EQ(osThreadGetAffinityMask(thread), osThreadProcessor(0));
    CHECK_EQ(osThreadSetAffinityMask(thread, 0), osOK);
    CHECK_EQ(osThreadGetAffinityMask(thread), 0);
}

static void attributes_of_either_version_compile(void)
{
    const osThreadAttr_t listed = {NULL, osSafetyClass(0), NULL, 0, NULL, 0, LOW, 0, 1};
    const osThreadAttr_t named = {.attr_bits = osSafetyClass(0), .reserved = 0};
    CHECK_EQ(osThreadGetAffinityMask(osThreadNew(sleep_forever, NULL, &listed)), 1);
    CHECK(osThreadNew(sleep_forever, NULL, &named) != NULL);
}

static void privileged_threads_can_be_ruled_out(void)
{
    CHECK(try_thread(osThreadPrivileged | osThreadUnprivileged, 0) == NULL);
    CHECK(try_thread(osThreadPrivileged, 0) != NULL);
    CHECK_EQ(osThreadProtectPrivileged(), osOK);
    CHECK(try_thread(osThreadPrivileged, 0) == NULL);
    CHECK(try_thread(osThreadUnprivileged, 0) != NULL);
}

void safety_tests(void)
{
    SUPERVISED(lower_class_may_look_but_not_touch);
    SUPERVISED(class_is_inherited_and_never_raised);
    SUPERVISED(protection_keeps_lower_classes_from_the_scheduler);
    SUPERVISED(classes_are_suspended_and_resumed_together);
    SUPERVISED(caller_is_stopped_with_its_class);
    SUPERVISED(destruction_takes_every_kind_of_a_class_and_no_other);
    SUPERVISED(there_is_one_zone_and_one_processor);
    SUPERVISED(attributes_of_either_version_compile);
    SUPERVISED(privileged_threads_can_be_ruled_out);
}
