/* SPDX-License-Identifier: Apache-2.0 */
/* Questions about threads. */
#include "internal.h"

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
    const thread_t *thread = thread_id;

    if (!may_ask(thread, TAG_THREAD)) {
        return osThreadError;
    }
    if (thread->state == STATE_READY) {
        return thread == current_thread() ? osThreadRunning : osThreadReady;
    }
    return thread->state == STATE_ENDED ? osThreadTerminated : osThreadBlocked;
}

osPriority_t osThreadGetPriority(osThreadId_t thread_id)
{
    const thread_t *thread = thread_id;

    return may_ask(thread, TAG_THREAD) && thread->state != STATE_ENDED
               ? (osPriority_t)thread->priority
               : osPriorityError;
}

uint32_t osThreadGetStackSize(osThreadId_t thread_id)
{
    const thread_t *thread = thread_id;

    return may_ask(thread, TAG_THREAD) ? thread->stack_size : 0;
}

uint32_t osThreadGetStackSpace(osThreadId_t thread_id)
{
    const thread_t *thread = thread_id;
    uint32_t unused = 0;

    /* The lowest word is the canary. */
    if (may_ask(thread, TAG_THREAD)) {
        while (unused + 4 < thread->stack_size &&
               thread->stack[1 + unused / 4] == STACK_FILL * 0x01010101U) {
            unused += 4;
        }
    }
    return unused;
}

/* Counts up to `limit` threads, and stores their IDs unless `ids` is NULL. */
static uint32_t list_threads(osThreadId_t *ids, uint32_t limit)
{
    uint32_t count = 0;

    if (duet_scheduler_lock()) {
        for (thread_t *each = duet_kernel.threads; each && count < limit; each = each->next) {
            if (ids) {
                *ids++ = each;
            }
            count++;
        }
    }
    return duet_scheduler_unlock(count);
}

uint32_t osThreadGetCount(void)
{
    return list_threads(NULL, UINT32_MAX);
}

uint32_t osThreadEnumerate(osThreadId_t *thread_array, uint32_t array_items)
{
    return list_threads(thread_array, thread_array ? array_items : 0);
}
