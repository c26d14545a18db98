/* SPDX-License-Identifier: Apache-2.0 */
/* The life of a thread: creation, end, join and detach. */
#include <string.h>

#include <duet/system.h>

#include "internal.h"

enum {
    SMALLEST_STACK = 64
};

POOL(threads, thread_t, DUET_THREADS, TAG_THREAD);
ARENA(stacks, DUET_STACK_POOL_SIZE, DUET_THREADS);

/* Locked. Readies a thread that is zero but for its object and its stack. */
static NOINLINE void start(thread_t *thread, osThreadFunc_t function, void *argument,
                           uint32_t priority)
{
    thread->base_priority = thread->priority = thread->rank = (uint8_t)priority;
    list_init(&thread->joiners);
    duet_port_context_init(&thread->context, function, argument, osThreadExit, thread->stack,
                           thread->stack_size);
    duet_wake(thread, osOK);
}

void duet_kernel_thread_start(thread_t *thread, osThreadFunc_t function, const char *name,
                              uint32_t priority, void *stack, uint32_t stack_size)
{
    thread->object.tag = TAG_THREAD;
    thread->object.flags = FLAG_KERNEL_THREAD;
    thread->object.name = name;
    thread->stack_size = stack_size;
    thread->stack = memset(stack, STACK_FILL, stack_size);
    start(thread, function, NULL, priority);
}

osThreadId_t osThreadNew(osThreadFunc_t func, void *argument, const osThreadAttr_t *attr)
{
    static const osThreadAttr_t defaults;
    const osThreadAttr_t *given = attr ? attr : &defaults;
    thread_t *thread = func ? duet_object_new(given, &threads) : NULL;

    if (!thread) {
        return NULL;
    }

    uint32_t priority = given->priority ? (uint32_t)given->priority : osPriorityNormal;
    void *stack = given->stack_mem;
    uint32_t size = given->stack_size;

    if (!(size | (uintptr_t)stack)) {
        size = DUET_DEFAULT_STACK_SIZE;
    }
    thread->stack_size = size;
    if (priority > osPriorityISR || size < SMALLEST_STACK || ((uintptr_t)stack | size) % 8) {
        stack = NULL;
    } else if (!stack) {
        stack = duet_arena_allocate(&thread->object, size, &stacks);
    }
    if (!stack) {
        thread->object.tag = TAG_FREE;
        return NULL;
    }
    thread->stack = memset(stack, STACK_FILL, thread->stack_size);

    duet_scheduler_lock();
    thread->next = duet_kernel.threads;
    duet_kernel.threads = thread;
    start(thread, func, argument, priority);
    return finish_with(thread);
}

/*
 * Locked. Wakes the thread that is joining, if any, and frees an ended thread that nobody can join
 * any more. It may be the caller: nothing can reuse its memory before the switch away.
 */
static void let_go(thread_t *thread, osStatus_t joiner_result)
{
    thread->object.flags &= (uint8_t)~osThreadJoinable;
    duet_wake_all(&thread->joiners, joiner_result);
    if (thread->state == STATE_ENDED) {
        duet_object_free(&thread->object, thread->stack);
    }
}

static bool is_joinable(const thread_t *thread)
{
    return thread->object.flags & osThreadJoinable;
}

osStatus_t osThreadTerminate(osThreadId_t thread_id)
{
    thread_t *thread = thread_id;
    osStatus_t status = duet_begin_to_stop(thread);

    /* A thread that is watched is in the midst of something that only it can finish. */
    if (status == osOK && thread->context.limit == DUET_PORT_WATCHED) {
        status = osErrorResource;
    }
    if (status == osOK) {
        thread_t **place = &duet_kernel.threads;

        while (*place != thread) {
            place = &(*place)->next;
        }
        *place = thread->next;
        duet_withdraw(thread);
        thread->state = STATE_ENDED;
        if (thread->mutexes) {
            duet_mutex_abandon(thread);
        }
        if (!is_joinable(thread) || !list_is_empty(&thread->joiners)) {
            let_go(thread, osOK);
        }
    }
    return finish(status);
}

void osThreadExit(void)
{
    osKernelUnlock();
    osThreadTerminate(current_thread());
    duet_panic("osThreadExit() was called where no thread can end");
}

static NOINLINE osStatus_t begin_with_joinable(thread_t *thread)
{
    osStatus_t status = duet_begin(thread, TAG_THREAD);

    return status == osOK && !is_joinable(thread) ? osErrorResource : status;
}

osStatus_t osThreadDetach(osThreadId_t thread_id)
{
    osStatus_t status = begin_with_joinable(thread_id);

    if (status == osOK) {
        let_go(thread_id, osErrorResource);
    }
    return finish(status);
}

osStatus_t osThreadJoin(osThreadId_t thread_id)
{
    thread_t *thread = thread_id;
    osStatus_t status = begin_with_joinable(thread);

    if (status != osOK) {
        /* Refused. */
    } else if (thread->state == STATE_ENDED) {
        let_go(thread, osOK);
    } else if (thread == current_thread() || !list_is_empty(&thread->joiners)) {
        status = osErrorResource;
    } else {
        return duet_block(&thread->joiners, osWaitForever, STATE_WAITING, NULL) == osOK
                   ? osOK
                   : osErrorResource;
    }
    return finish(status);
}
