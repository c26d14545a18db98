/* SPDX-License-Identifier: Apache-2.0 */
/* Questions about threads. */
#include "thread.h"

static const thread_t *asked_about(osThreadId_t id)
{
    return in_thread() && has_tag(id, TAG_THREAD) ? id : NULL;
}

const char *osThreadGetName(osThreadId_t thread_id)
{
    return duet_object_name(thread_id, TAG_THREAD);
}

osThreadId_t osThreadGetId(void)
{
    return duet_kernel.state >= osKernelRunning ? current_thread() : NULL;
}

osThreadState_t osThreadGetState(osThreadId_t thread_id)
{
    const thread_t *thread = asked_about(thread_id);

    if (!thread) {
        return osThreadError;
    }
    if (thread->state == STATE_READY) {
        return thread == current_thread() ? osThreadRunning : osThreadReady;
    }
    return thread->state == STATE_ENDED ? osThreadTerminated : osThreadBlocked;
}

osPriority_t osThreadGetPriority(osThreadId_t thread_id)
{
    const thread_t *thread = asked_about(thread_id);

    return thread && thread->state != STATE_ENDED ? (osPriority_t)thread->priority
                                                  : osPriorityError;
}

uint32_t osThreadGetStackSize(osThreadId_t thread_id)
{
    const thread_t *thread = asked_about(thread_id);

    return thread ? thread->stack_size : 0;
}

uint32_t osThreadGetStackSpace(osThreadId_t thread_id)
{
    const thread_t *thread = asked_about(thread_id);
    uint32_t word = 1; /* The lowest is the canary. */

    while (thread && word < thread->stack_size / 4 &&
           thread->stack[word] == STACK_FILL * 0x01010101U) {
        word++;
    }
    return (word - 1) * 4;
}

/* Counts up to `limit` threads, and stores their IDs unless `ids` is NULL. */
static uint32_t list_threads(osThreadId_t *ids, uint32_t limit)
{
    uint32_t count = 0;

    if (duet_object_lock(&duet_kernel.idle, TAG_THREAD) != osOK) {
        return 0;
    }
    for (struct duet_link *link = duet_kernel.threads.next;
         link != &duet_kernel.threads && count < limit; link = link->next, count++) {
        if (ids) {
            ids[count] = CONTAINER(link, thread_t, all);
        }
    }
    duet_scheduler_unlock();
    return count;
}

uint32_t osThreadGetCount(void)
{
    return list_threads(NULL, UINT32_MAX);
}

uint32_t osThreadEnumerate(osThreadId_t *thread_array, uint32_t array_items)
{
    return thread_array ? list_threads(thread_array, array_items) : 0;
}
