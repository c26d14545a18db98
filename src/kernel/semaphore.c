/* SPDX-License-Identifier: Apache-2.0 */
/* Counting semaphores. A token goes straight to the first waiter, so nobody can overtake it. */
#include "internal.h"

typedef struct duet_semaphore semaphore_t;

POOL(semaphores, semaphore_t, DUET_SEMAPHORES, TAG_SEMAPHORE);

osSemaphoreId_t osSemaphoreNew(uint32_t max_count, uint32_t initial_count,
                               const osSemaphoreAttr_t *attr)
{
    semaphore_t *semaphore =
        max_count && initial_count <= max_count ? duet_object_new(attr, &semaphores) : NULL;

    if (semaphore) {
        semaphore->count = initial_count;
        semaphore->limit = max_count;
    }
    return semaphore;
}

const char *osSemaphoreGetName(osSemaphoreId_t semaphore_id)
{
    return duet_object_name(semaphore_id, TAG_SEMAPHORE);
}

osStatus_t osSemaphoreAcquire(osSemaphoreId_t semaphore_id, uint32_t timeout)
{
    semaphore_t *semaphore = semaphore_id;
    uint32_t ps = duet_port_lock();
    osStatus_t status = osOK;

    if (!has_tag(semaphore, TAG_SEMAPHORE) || (timeout && !duet_port_is_thread(ps))) {
        status = osErrorParameter;
    } else if (!LIKELY(!semaphore->count)) {
        semaphore->count--;
    } else if (LIKELY(timeout)) {
        ps = duet_wait(&semaphore->object.link, timeout, STATE_WAITING, NULL);
        return (osStatus_t)duet_port_switch(ps);
    } else {
        status = osErrorResource;
    }
    duet_port_unlock(ps);
    return status;
}

static SLOW_PATH osStatus_t release(semaphore_t *semaphore, uint32_t ps)
{
    osStatus_t status = osOK;

    if (!has_tag(semaphore, TAG_SEMAPHORE)) {
        status = osErrorParameter;
    } else if (!list_is_empty(&semaphore->object.link)) {
        duet_wake(thread_at(semaphore->object.link.next), osOK);
    } else if (semaphore->count < semaphore->limit) {
        semaphore->count++;
    } else {
        status = osErrorResource;
    }
    return (osStatus_t)duet_leave((uint32_t)status, ps);
}

osStatus_t osSemaphoreRelease(osSemaphoreId_t semaphore_id)
{
    semaphore_t *semaphore = semaphore_id;
    uint32_t ps = duet_port_lock();

    if (SHORTCUT(has_tag(semaphore, TAG_SEMAPHORE) && !list_is_empty(&semaphore->object.link))) {
        struct duet_link *first = semaphore->object.link.next;

        if (LIKELY(wake_on_top(thread_at(first), osOK))) {
            list_remove(first);
            leave_for(thread_at(first), ps);
            return osOK;
        }
    }
    return release(semaphore, ps);
}

uint32_t osSemaphoreGetCount(osSemaphoreId_t semaphore_id)
{
    return has_tag(semaphore_id, TAG_SEMAPHORE) ? ((semaphore_t *)semaphore_id)->count : 0;
}

osStatus_t osSemaphoreDelete(osSemaphoreId_t semaphore_id)
{
    return duet_object_delete(semaphore_id, TAG_SEMAPHORE);
}
