/* SPDX-License-Identifier: Apache-2.0 */
/*
 * A more urgent thread preempts a kernel call at each of its instructions in turn, and there
 * terminates the caller, suspends it, or deletes what the call works on.
 */
#include <stdio.h>

#include "scenes.h"

enum blow {
    TERMINATE,
    SUSPEND,
    SUSPEND_AND_RESUME,
    PULL_AWAY,
};

static const struct scene *scene;
static osThreadId_t supervisor;
static volatile bool is_over; /* the call has returned or blocked, and all else is at rest */

static void wake_supervisor(void)
{
    osThreadFlagsSet(supervisor, 1);
}

static void await_alarm(void)
{
    osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
}

static void make_call(void *counts)
{
    alarm_start((uintptr_t)counts);
    scene->call();
    osThreadSuspend(osThreadGetId());
}

static void note_rest(void *unused)
{
    is_over = true;
    sleep_forever(unused);
}

/* Returns whether the call has been made. */
static bool strike(enum blow blow, osThreadId_t caller)
{
    if (blow == PULL_AWAY) {
        scene->pull_away();
        let_all_run();
        return true;
    }
    /* The kernel lets the caller finish even though nothing else may run. */
    osKernelLock();
    CHECK_EQ(blow == TERMINATE ? osThreadTerminate(caller) : osThreadSuspend(caller), osOK);
    osKernelUnlock();
    let_all_run();
    if (blow == SUSPEND_AND_RESUME) {
        CHECK_EQ(osThreadResume(caller), osOK);
        let_all_run();
        osThreadSuspend(caller);
    }
    return scene->has_been_made();
}

static void pools_are_full(void)
{
    const osThreadAttr_t all = {.attr_bits = osSafetyClass(0), .stack_size = DUET_STACK_POOL_SIZE};
    CHECK_EQ(osThreadTerminate(osThreadNew(sleep_forever, NULL, &all)), osOK);
    CHECK_EQ(osMemoryPoolDelete(osMemoryPoolNew(1, DUET_DATA_POOL_SIZE, NULL)), osOK);
}

static void sweep(enum blow blow)
{
    bool was_over = false;
    for (uintptr_t counts = 1; !was_over; counts++) {
        scene->prepare();
        let_all_run();
        is_over = false;
        osThreadId_t caller = start_thread(make_call, (void *)counts, BELOW, osSafetyClass(0));
        start_thread(note_rest, NULL, osPriorityIdle + 1, osSafetyClass(0));
        await_alarm();
        was_over = is_over;

        const bool made = strike(blow, caller);
        CHECK(made || (blow != SUSPEND_AND_RESUME && !was_over));
        clear_up();
    }
    pools_are_full();
}

static void call_is_made_wholly_or_not_at_all(void)
{
    for (enum blow blow = TERMINATE; blow < PULL_AWAY + (scene->pull_away != NULL); blow++) {
        sweep(blow);
    }
}

static void create_large_thread(void *unused)
{
    (void)unused;
    alarm_start(1500);
    osThreadNew(sleep_forever, NULL, &(osThreadAttr_t){.stack_size = DUET_STACK_POOL_SIZE / 2});
}

static void creation_is_undone_when_the_creator_is_terminated(void)
{
    osThreadId_t creator = start_thread(create_large_thread, NULL, LOW, osSafetyClass(0));
    await_alarm();
    CHECK_EQ(osThreadTerminate(creator), osOK);
    CHECK_EQ(osThreadGetCount(), 1);
    pools_are_full();
}

static osMemoryPoolId_t pool;
static osMutexId_t mutex;

static void wait_for_block(void *unused)
{
    osMemoryPoolAlloc(pool, osWaitForever);
    mark_and_end(unused);
}

static void wait_for_mutex(void *unused)
{
    osMutexAcquire(mutex, osWaitForever);
    mark_and_end(unused);
}

static void waiter_that_is_served_and_terminated_gives_back_a_block_or_mutex(void)
{
    pool = osMemoryPoolNew(1, 4, OF_CLASS(osMemoryPoolAttr_t, 0));
    mutex = osMutexNew(OF_CLASS(osMutexAttr_t, 0));
    void *block = osMemoryPoolAlloc(pool, 0);
    osMutexAcquire(mutex, 0);
    osThreadId_t first = start_thread(wait_for_block, "x", LOW, osSafetyClass(0));
    osThreadId_t second = start_thread(wait_for_mutex, "y", LOW, osSafetyClass(0));
    let_all_run();
    osMemoryPoolFree(pool, block);
    osMutexRelease(mutex);
    CHECK_EQ(osThreadTerminate(first), osOK);
    CHECK_EQ(osThreadTerminate(second), osOK);
    CHECK(osMemoryPoolAlloc(pool, 0) == block);
    CHECK_EQ(osMutexAcquire(mutex, 0), osOK);
    CHECK_TRACE("");
}

void stop_tests(void)
{
    supervisor = osThreadGetId();
    alarm_open(wake_supervisor);
    SUPERVISED(creation_is_undone_when_the_creator_is_terminated);
    SUPERVISED(waiter_that_is_served_and_terminated_gives_back_a_block_or_mutex);
    for (scene = scenes; scene < scenes + scene_count; scene++) {
        printf("# %s\n", scene->title);
        SUPERVISED(call_is_made_wholly_or_not_at_all);
    }
    alarm_close();
}
