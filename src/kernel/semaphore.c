/* SPDX-License-Identifier: Apache-2.0 */
/* Counting semaphores. A token goes straight to the first waiter, so nobody can overtake it. */
#include "internal.h"

typedef struct duet_semaphore semaphore_t;

POOL(semaphores, semaphore_t, DUET_SEMAPHORES);

osSemaphoreId_t osSemaphoreNew(uint32_t max_count, uint32_t initial_count,
                               const osSemaphoreAttr_t *attr)
{
    semaphore_t *semaphore =
        max_count && initial_count <= max_count ? duet_object_new(&semaphores, attr) : NULL;

    if (!semaphore) {
        return NULL;
    }
    list_init(&semaphore->waiters);
    semaphore->count = initial_count;
    semaphore->limit = max_count;
    return object_publish(&semaphore->object, TAG_SEMAPHORE);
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
    } else if (semaphore->count) {
        semaphore->count--;
    } else if (timeout) {
        ps = duet_wait(ps, timeout, STATE_WAITING, &semaphore->waiters);
        return (osStatus_t)duet_port_switch(ps);
    } else {
        status = osErrorResource;
    }
    duet_port_unlock(ps);
    return status;
}

osStatus_t osSemaphoreRelease(osSemaphoreId_t semaphore_id)
{
    semaphore_t *semaphore = semaphore_id;
    uint32_t ps = duet_port_lock();
    osStatus_t status = osOK;

    if (!LIKELY(has_tag(semaphore, TAG_SEMAPHORE))) {
        status = osErrorParameter;
    } else if (LIKELY(!list_is_empty(&semaphore->waiters))) {
        wake_and_leave(first_waiter(&semaphore->waiters), osOK, ps, true);
        return osOK;
    } else if (semaphore->count < semaphore->limit) {
        semaphore->count++;
    } else {
        status = osErrorResource;
    }
    duet_port_unlock(ps);
    return status;
}

uint32_t osSemaphoreGetCount(osSemaphoreId_t semaphore_id)
{
    return has_tag(semaphore_id, TAG_SEMAPHORE) ? ((semaphore_t *)semaphore_id)->count : 0;
}

osStatus_t osSemaphoreDelete(osSemaphoreId_t semaphore_id)
{
    semaphore_t *semaphore = semaphore_id;
    osStatus_t status = duet_object_lock(semaphore, TAG_SEMAPHORE);

    if (status != osOK) {
        return status;
    }
    duet_retire(&semaphore->object, &semaphore->waiters);
    return duet_object_unlock(osOK);
}
