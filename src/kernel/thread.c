/* SPDX-License-Identifier: Apache-2.0 */
/* The life of a thread: creation, end, join and detach. */
#include <string.h>

#include <duet/system.h>

#include "thread.h"

enum {
    SMALLEST_STACK = 64
};

POOL(threads, thread_t, DUET_THREADS);
ARENA(stacks, DUET_STACK_POOL_SIZE, DUET_THREADS);

void duet_thread_start(thread_t *thread, osThreadFunc_t function, void *argument, void *stack,
                       uint32_t stack_size, uint8_t priority)
{
    thread->stack = stack;
    thread->stack_size = stack_size;
    thread->base_priority = thread->priority = thread->rank = priority;
    duet_port_context_init(&thread->context, stack, stack_size, function, argument, osThreadExit);
    duet_wake_locked(thread, osOK);
    object_publish(&thread->context.object, TAG_THREAD);
}

osThreadId_t osThreadNew(osThreadFunc_t func, void *argument, const osThreadAttr_t *attr)
{
    static const osThreadAttr_t defaults;
    const osThreadAttr_t *given = attr ? attr : &defaults;
    osPriority_t priority = given->priority ? given->priority : osPriorityNormal;
    void *stack = given->stack_mem;
    uint32_t size = given->stack_size || stack ? given->stack_size : DUET_DEFAULT_STACK_SIZE;

    if (!func || !is_priority(priority) || size < SMALLEST_STACK || ((uintptr_t)stack | size) % 8) {
        return NULL;
    }

    thread_t *thread = duet_object_new(&threads, given);

    if (!thread) {
        return NULL;
    }
    if (!stack) {
        thread->context.object.flags |= FLAG_POOLED_MEMORY;
        stack = duet_arena_allocate(&stacks, size);
    }
    if (!stack) {
        thread->context.object.tag = TAG_FREE;
        return NULL;
    }
    memset(stack, STACK_FILL, size);

    duet_scheduler_lock();
    duet_list_insert_before(&duet_kernel.threads, &thread->all);
    duet_thread_start(thread, func, argument, stack, size, (uint8_t)priority);
    duet_scheduler_unlock();
    return thread;
}

/* Locked. A thread may free itself: nothing can reuse its memory before the switch away. */
static void free_thread(thread_t *thread)
{
    thread->context.object.tag = TAG_FREE;
    duet_arena_free(&thread->context.object, thread->stack);
}

static bool is_joinable(const thread_t *thread)
{
    return thread->context.object.flags & osThreadJoinable;
}

/* Locked. */
static void wake_joiner(thread_t *thread, osStatus_t result)
{
    if (thread->joiner) {
        duet_wake_locked(thread->joiner, (uint32_t)result);
        thread->joiner = NULL;
    }
}

osStatus_t osThreadTerminate(osThreadId_t thread_id)
{
    thread_t *thread = thread_id;
    osStatus_t status = duet_thread_lock_to_stop(thread);

    if (status != osOK) {
        return status;
    }
    /* A thread that is watched is in the midst of something that only it can finish. */
    if (thread->context.limit == DUET_PORT_WATCHED) {
        return duet_object_unlock(osErrorResource);
    }
    duet_withdraw(thread);
    if (thread->mutexes) {
        duet_kernel.release_mutexes(thread);
    }
    thread->state = STATE_ENDED;
    list_remove(&thread->all);
    if (thread->joiner || !is_joinable(thread)) {
        wake_joiner(thread, osOK);
        free_thread(thread);
    }
    return duet_object_unlock(osOK);
}

void osThreadExit(void)
{
    osKernelUnlock();
    osThreadTerminate(current_thread());
    duet_panic("osThreadExit() was called where no thread can end");
}

osStatus_t osThreadDetach(osThreadId_t thread_id)
{
    thread_t *thread = thread_id;
    osStatus_t status = duet_object_lock(thread, TAG_THREAD);

    if (status != osOK) {
        return status;
    }
    if (!is_joinable(thread)) {
        return duet_object_unlock(osErrorResource);
    }
    thread->context.object.flags &= (uint8_t)~osThreadJoinable;
    wake_joiner(thread, osErrorResource);
    if (thread->state == STATE_ENDED) {
        free_thread(thread);
    }
    return duet_object_unlock(osOK);
}

osStatus_t osThreadJoin(osThreadId_t thread_id)
{
    thread_t *thread = thread_id;
    thread_t *self = current_thread();
    osStatus_t status = duet_object_lock(thread, TAG_THREAD);

    if (status != osOK) {
        return status;
    }
    if (!is_joinable(thread) || thread->joiner || thread == self ||
        (thread->state != STATE_ENDED && !duet_can_wait(1))) {
        return duet_object_unlock(osErrorResource);
    }
    if (thread->state == STATE_ENDED) {
        free_thread(thread);
        return duet_object_unlock(osOK);
    }
    thread->joiner = self;
    self->wait.message = thread;
    status = duet_block(duet_port_lock(), osWaitForever, STATE_JOINING, NULL);
    return status == osOK ? osOK : osErrorResource;
}
