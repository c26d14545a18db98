/* SPDX-License-Identifier: Apache-2.0 */
/*
 * What each call of CMSIS-RTOS2 costs. A plain row is a call that returns without a switch. A row
 * that ends in .blocks runs from a call that waits to the next instruction of the thread that takes
 * over, and one that ends in .wakes from the call that serves that wait to the waiter's. Waits
 * have no timeout, and mutexes inherit.
 */
#include <stdio.h>

#include <cmsis_os2.h>
#include <duet/board.h>
#include <duet/kernel.h>
#include <duet/system.h>

#include "bench.h"

enum {
    FAR_OFF = 1000,
    MESSAGE_SIZE = 16,
    LONG_MESSAGE_SIZE = 256,
};

/* Each figure is exact, as no tick comes, and so is taken once. */
static void report(const char *call, const char *variant, bench_mark_t end)
{
    char name[64];

    snprintf(name, sizeof name, "cmsis.%s%s", call, variant);
    bench_add(bench_between(BENCH_CALL, end));
    bench_report(name, BENCH_UNMARKED, BENCH_UNMARKED);
}

static int32_t returned(int32_t result, const char *call, const char *variant)
{
    BENCH_REQUIRE(result >= 0 || result < osErrorSafetyClass);
    report(call, variant, BENCH_RETURN);
    return result;
}

#define TIME_AS(variant, call, ...) returned(BENCH_TIME(call, __VA_ARGS__), #call, variant)
#define TIME(call, ...)             TIME_AS("", call, __VA_ARGS__)
#define MAKE(call, ...)             ((void *)(intptr_t)TIME(call, __VA_ARGS__))

struct call {
    const char *name;
    bench_function_t *function;
    uintptr_t a, b, c, d;
};

#define CALL(call, a, b, c, d)                                                               \
    {                                                                                        \
#call, (bench_function_t *)(call), (uintptr_t)(a), (uintptr_t)(b), (uintptr_t)(c), d \
    }

/* A wait, and what a less urgent partner does to end it. */
struct pair {
    struct call wait, serve;
    void (*before_serving)(void), (*after_waiting)(void);
    const char *variant;
};

static osThreadId_t self;
static void *object;
static uint32_t message[LONG_MESSAGE_SIZE / 4];
static duet_thread_cb_t other;

static void serve(void *argument)
{
    const struct pair *pair = argument;
    const struct call *call = &pair->serve;

    for (;;) {
        if (pair->before_serving) {
            pair->before_serving();
        }
        BENCH_WAIT(osThreadResume, self);
        BENCH_TIME(call->function, call->a, call->b, call->c, call->d);
    }
}

static void end_round(const struct pair *pair)
{
    if (pair->after_waiting) {
        pair->after_waiting();
    }
    osThreadSuspend(self);
}

static void time_pair(const struct pair *pair)
{
    const struct call *call = &pair->wait;
    osThreadId_t partner =
        osThreadNew(serve, (void *)pair, &(osThreadAttr_t){.priority = osPriorityBelowNormal});

    osThreadSuspend(self);
    BENCH_TIME(call->function, call->a, call->b, call->c, call->d);
    report(call->name, ".blocks", BENCH_WAKE);
    end_round(pair);
    BENCH_WAIT(call->function, call->a, call->b, call->c, call->d);
    end_round(pair);
    report(pair->serve.name, pair->variant ? pair->variant : ".wakes", BENCH_WAKE);
    BENCH_REQUIRE(osThreadTerminate(partner) == osOK);
}

#define TIME_PAIR(...) time_pair(&(struct pair){.wait = __VA_ARGS__})

static void do_nothing(void *unused)
{
    (void)unused;
}

static void time_kernel(void)
{
    osVersion_t version;

    TIME(osKernelGetInfo, &version, message, sizeof message);
    TIME(osKernelGetState, 0);
    TIME(osKernelLock, 0);
    TIME(osKernelUnlock, 0);
    TIME(osKernelRestoreLock, 0);
    BENCH_TIME(osKernelSuspend);
    report("osKernelSuspend", "", BENCH_RETURN);
    BENCH_TIME(osKernelResume, 0);
    report("osKernelResume", "", BENCH_RETURN);
    duet_irq_disable(DUET_IRQ_TICK);
    TIME(osKernelProtect, 0);
    TIME(osKernelDestroyClass, 0, osSafetyWithLowerClass);
    TIME(osKernelGetTickCount, 0);
    TIME(osKernelGetTickFreq, 0);
    TIME(osKernelGetSysTimerCount, 0);
    TIME(osKernelGetSysTimerFreq, 0);
}

static const osThreadAttr_t joinable = {
    .attr_bits = osThreadJoinable,
    .cb_mem = &other,
    .cb_size = sizeof other,
    .priority = osPriorityLow,
};

static void start_other(void)
{
    BENCH_REQUIRE(osThreadNew(do_nothing, NULL, &joinable) == &other);
}

static void exit_at_once(void *unused)
{
    (void)unused;
    BENCH_MARK(call, bench_marks[BENCH_CALL]);
    osThreadExit();
}

static void time_threads(void)
{
    TIME(osThreadNew, do_nothing, NULL, &joinable);
    TIME(osThreadGetName, &other);
    TIME(osThreadGetClass, &other);
    TIME(osThreadGetZone, &other);
    TIME(osThreadGetId, 0);
    TIME(osThreadGetState, &other);
    TIME(osThreadGetStackSize, &other);
    TIME(osThreadGetStackSpace, &other);
    TIME(osThreadSetPriority, &other, osPriorityLow1);
    TIME(osThreadGetPriority, &other);
    TIME(osThreadSetAffinityMask, &other, 1);
    TIME(osThreadGetAffinityMask, &other);
    TIME(osThreadYield, 0);
    TIME(osThreadSuspend, &other);
    TIME(osThreadResume, &other);
    TIME(osThreadSuspendClass, 0, osSafetyWithLowerClass);
    TIME(osThreadResumeClass, 0, osSafetyWithLowerClass);
    TIME(osThreadGetCount, 0);
    TIME(osThreadEnumerate, message, 2);
    TIME(osThreadTerminate, &other);
    TIME(osThreadJoin, &other);
    start_other();
    TIME(osThreadDetach, &other);
    osThreadTerminate(&other);
    osThreadFeedWatchdog(FAR_OFF);
    TIME(osThreadFeedWatchdog, FAR_OFF);
    osThreadFeedWatchdog(0);
    TIME(osThreadProtectPrivileged, 0);
    BENCH_REQUIRE(BENCH_TIME(osThreadTerminateZone, 0) == osError);
    report("osThreadTerminateZone", "", BENCH_RETURN);

    TIME(osThreadFlagsSet, self, 3);
    TIME(osThreadFlagsGet, 0);
    TIME(osThreadFlagsClear, 2);
    TIME(osThreadFlagsWait, 1, osFlagsWaitAny, 0);

    TIME_PAIR(CALL(osThreadFlagsWait, 1, osFlagsWaitAny, osWaitForever, 0),
              CALL(osThreadFlagsSet, self, 1, 0, 0));
    TIME_PAIR(CALL(osThreadSuspend, self, 0, 0, 0), CALL(osThreadResume, self, 0, 0, 0));
    TIME_PAIR(CALL(osDelay, FAR_OFF, 0, 0, 0), CALL(osThreadResume, self, 0, 0, 0),
              .variant = ".ends_delay");
    TIME_PAIR(CALL(osDelayUntil, FAR_OFF, 0, 0, 0), CALL(osThreadResume, self, 0, 0, 0),
              .variant = ".ends_delay_until");
    TIME_PAIR(CALL(osThreadJoin, &other, 0, 0, 0), CALL(osThreadTerminate, &other, 0, 0, 0),
              start_other);
    osThreadTerminate(&other);
    osThreadDetach(&other);

    /* From the call, which never returns, to the next instruction of the thread that it preempted.
     */
    BENCH_WAIT(osThreadNew, exit_at_once, NULL, &(osThreadAttr_t){.priority = osPriorityHigh});
    report("osThreadExit", "", BENCH_WAKE);
}

static void time_timers(void)
{
    osTimerDelete(osTimerNew(do_nothing, osTimerOnce, NULL, NULL));
    object = MAKE(osTimerNew, do_nothing, osTimerOnce, NULL, NULL);
    TIME(osTimerGetName, object);
    TIME(osTimerStart, object, FAR_OFF);
    TIME(osTimerIsRunning, object);
    TIME(osTimerStop, object);
    TIME(osTimerDelete, object);
}

static void time_event_flags(void)
{
    object = MAKE(osEventFlagsNew, NULL);
    TIME(osEventFlagsGetName, object);
    TIME(osEventFlagsSet, object, 3);
    TIME(osEventFlagsGet, object);
    TIME(osEventFlagsClear, object, 2);
    TIME(osEventFlagsWait, object, 1, osFlagsWaitAny, 0);
    TIME_PAIR(CALL(osEventFlagsWait, object, 1, osFlagsWaitAny, osWaitForever),
              CALL(osEventFlagsSet, object, 1, 0, 0));
    TIME(osEventFlagsDelete, object);
}

static void lock(void)
{
    BENCH_REQUIRE(osMutexAcquire(object, 0) == osOK);
}

static void unlock(void)
{
    BENCH_REQUIRE(osMutexRelease(object) == osOK);
}

static void time_mutexes(void)
{
    object = MAKE(osMutexNew, &(osMutexAttr_t){.attr_bits = osMutexPrioInherit | osMutexRobust});
    TIME(osMutexGetName, object);
    TIME(osMutexAcquire, object, osWaitForever);
    TIME(osMutexGetOwner, object);
    TIME(osMutexRelease, object);
    TIME_PAIR(CALL(osMutexAcquire, object, osWaitForever, 0, 0),
              CALL(osMutexRelease, object, 0, 0, 0), lock, unlock);
    TIME(osMutexDelete, object);
}

static void time_semaphores(void)
{
    object = MAKE(osSemaphoreNew, 1, 0, NULL);
    TIME(osSemaphoreGetName, object);
    TIME(osSemaphoreRelease, object);
    TIME(osSemaphoreGetCount, object);
    TIME(osSemaphoreAcquire, object, osWaitForever);
    TIME_PAIR(CALL(osSemaphoreAcquire, object, osWaitForever, 0, 0),
              CALL(osSemaphoreRelease, object, 0, 0, 0));
    TIME(osSemaphoreDelete, object);
}

static void time_memory_pools(void)
{
    object = MAKE(osMemoryPoolNew, 1, MESSAGE_SIZE, NULL);
    TIME(osMemoryPoolGetName, object);

    void *block = MAKE(osMemoryPoolAlloc, object, osWaitForever);

    TIME(osMemoryPoolGetCapacity, object);
    TIME(osMemoryPoolGetBlockSize, object);
    TIME(osMemoryPoolGetCount, object);
    TIME(osMemoryPoolGetSpace, object);
    TIME_PAIR(CALL(osMemoryPoolAlloc, object, osWaitForever, 0, 0),
              CALL(osMemoryPoolFree, object, block, 0, 0));
    TIME(osMemoryPoolFree, object, block);
    TIME(osMemoryPoolDelete, object);
}

static void time_message_queues(void)
{
    object = MAKE(osMessageQueueNew, 1, MESSAGE_SIZE, NULL);
    TIME(osMessageQueueGetName, object);
    TIME(osMessageQueuePut, object, message, 0, osWaitForever);
    TIME(osMessageQueueGetCapacity, object);
    TIME(osMessageQueueGetMsgSize, object);
    TIME(osMessageQueueGetCount, object);
    TIME(osMessageQueueGetSpace, object);
    TIME_PAIR(CALL(osMessageQueuePut, object, message, 0, osWaitForever),
              CALL(osMessageQueueGet, object, message, NULL, 0));
    TIME(osMessageQueueGet, object, message, NULL, osWaitForever);
    TIME_PAIR(CALL(osMessageQueueGet, object, message, NULL, osWaitForever),
              CALL(osMessageQueuePut, object, message, 0, 0));
    TIME(osMessageQueueReset, object);
    TIME(osMessageQueueDelete, object);

    object = osMessageQueueNew(1, LONG_MESSAGE_SIZE, NULL);
    TIME_AS(".256", osMessageQueuePut, object, message, 0, 0);
    TIME_AS(".256", osMessageQueueGet, object, message, NULL, 0);
}

static void measure(void)
{
    self = osThreadGetId();
    report("osKernelStart", "", BENCH_ENTRY);
    duet_irq_disable(DUET_IRQ_TICK);
    bench_calibrate();
    time_kernel();
    time_threads();
    time_timers();
    time_event_flags();
    time_mutexes();
    time_semaphores();
    time_memory_pools();
    time_message_queues();
    duet_exit(0);
}

int main(void)
{
    TIME(osKernelInitialize, 0);
    bench_entry_target = measure;
    BENCH_REQUIRE(osThreadNew((osThreadFunc_t)bench_entry, NULL, NULL));
    BENCH_MARK(call, bench_marks[BENCH_CALL]);
    return osKernelStart();
}
