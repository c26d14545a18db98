/* SPDX-License-Identifier: Apache-2.0 */
/* Questions about threads. */
#include "kernel/core/object.h"
#include "kernel/core/wait.h"

const char *osThreadGetName(osThreadId_t thread_id)
{
    return duet_object_name(thread_id, TAG_THREAD);
}

uint32_t osThreadGetClass(osThreadId_t thread_id)
{
    return is_a(thread_id, TAG_THREAD) ? class_of(thread_id) : osErrorId;
}

uint32_t osThreadGetZone(osThreadId_t thread_id)
{
    return is_a(thread_id, TAG_THREAD) ? 0 : osErrorId;
}

uint32_t osThreadGetAffinityMask(osThreadId_t thread_id)
{
    return may_ask(thread_id, TAG_THREAD) ? ((thread_t *)thread_id)->affinity : 0;
}

osThreadId_t osThreadGetId(void)
{
    return duet_kernel.state >= osKernelRunning ? current_thread() : NULL;
}

static osThreadState_t state_of(const thread_t *thread)
{
    if (thread == current_thread()) {
        return osThreadRunning;
    }
    if (thread->state == STATE_READY || is_overdue(thread)) {
        return osThreadReady;
    }
    return thread->state == STATE_ENDED ? osThreadTerminated : osThreadBlocked;
}

osThreadState_t osThreadGetState(osThreadId_t thread_id)
{
    uint32_t ps = duet_port_lock();
    osThreadState_t state = duet_port_is_thread(ps) && is_a(thread_id, TAG_THREAD)
                                ? state_of(thread_id)
                                : osThreadError;

    duet_port_unlock(ps);
    return state;
}

osPriority_t osThreadGetPriority(osThreadId_t thread_id)
{
    const thread_t *thread = thread_id;

    return may_ask(thread, TAG_THREAD) && thread->state != STATE_ENDED
               ? (osPriority_t)priority_of(thread)
               : osPriorityError;
}

uint32_t osThreadGetStackSize(osThreadId_t thread_id)
{
    return may_ask(thread_id, TAG_THREAD) ? ((thread_t *)thread_id)->stack_size : 0;
}

uint32_t osThreadGetStackSpace(osThreadId_t thread_id)
{
    const thread_t *thread = thread_id;
    uint32_t ps = duet_port_lock();
    bool is_thread = duet_port_is_thread(ps) && is_a(thread, TAG_THREAD);
    const uint32_t *stack = is_thread ? thread->stack : NULL;
    uint32_t words = is_thread ? thread->stack_size / 4 : 0;
    uint32_t word = 1; /* The lowest is the canary. */

    duet_port_unlock(ps);
    while (word < words && stack[word] == STACK_FILL * 0x01010101U) {
        word++;
    }
    return (word - 1) * 4;
}

/* Counts up to `limit` threads, and stores their IDs unless `ids` is NULL. */
static uint32_t list_threads(osThreadId_t *ids, uint32_t limit)
{
    uint32_t count = 0;

    if (in_thread() && duet_threads.next) {
        duet_guard_enter(&duet_registry);
        for (const struct duet_link *link = duet_threads.next;
             link != &duet_threads && count < limit; link = link->next) {
            struct duet_object *object = CONTAINER(link, struct duet_object, listed);

            if (object->flags & FLAG_KERNEL_THREAD) {
                continue;
            }
            if (ids) {
                ids[count] = object;
            }
            count++;
        }
        duet_guard_leave(&duet_registry);
    }
    return count;
}

uint32_t osThreadGetCount(void)
{
    return list_threads(NULL, UINT32_MAX);
}

uint32_t osThreadEnumerate(osThreadId_t *thread_array, uint32_t array_items)
{
    return list_threads(thread_array, thread_array ? array_items : 0);
}
