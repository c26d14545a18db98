/* SPDX-License-Identifier: Apache-2.0 */
/* Counting semaphores. A token goes straight to the first waiter, so nobody can overtake it. */
#include "kernel/core/object.h"
#include "kernel/core/wait.h"

typedef struct duet_semaphore semaphore_t;

KIND(semaphores, semaphore_t, DUET_SEMAPHORES, TAG_SEMAPHORE, duet_object_dissolve);

osSemaphoreId_t osSemaphoreNew(uint32_t max_count, uint32_t initial_count,
                               const osSemaphoreAttr_t *attr)
{
    semaphore_t *semaphore = duet_object_begin(attr, &semaphores);

    if (!semaphore) {
        return NULL;
    }
    semaphore->count = initial_count;
    semaphore->limit = max_count;
    return duet_object_finish(&semaphore->object, max_count && initial_count <= max_count);
}

const char *osSemaphoreGetName(osSemaphoreId_t semaphore_id)
{
    return duet_object_name(semaphore_id, TAG_SEMAPHORE);
}

/* Masked; returns unmasked. For a call that has passed its checks. */
ALWAYS_INLINE osStatus_t take(semaphore_t *semaphore, uint32_t timeout, uint32_t ps)
{
    osStatus_t status = osOK;

    if (LIKELY(semaphore->count)) {
        semaphore->count--;
    } else if (timeout) {
        return (osStatus_t)duet_wait(&semaphore->object.waiters, timeout, STATE_WAITING);
    } else {
        status = osErrorResource;
    }
    duet_port_unlock(ps);
    return status;
}

static NOINLINE osStatus_t check_and_take(semaphore_t *semaphore, uint32_t timeout, uint32_t ps)
{
    osStatus_t status = duet_object_admit(semaphore, TAG_SEMAPHORE, timeout, ps);

    return status == osOK ? take(semaphore, timeout, ps) : leave_with(status, ps);
}

osStatus_t osSemaphoreAcquire(osSemaphoreId_t semaphore_id, uint32_t timeout)
{
    uint32_t ps = duet_port_lock();

    if (LIKELY(is_an_open(semaphore_id, TAG_SEMAPHORE) && (!timeout || duet_port_is_thread(ps)))) {
        return take(semaphore_id, timeout, ps);
    }
    return check_and_take(semaphore_id, timeout, ps);
}

static NOINLINE osStatus_t release(semaphore_t *semaphore, uint32_t ps)
{
    osStatus_t status = duet_object_admit(semaphore, TAG_SEMAPHORE, 0, ps);

    if (status != osOK) {
        /* Refused. */
    } else if (has_waiters(&semaphore->object)) {
        return duet_wake_and_leave(first_waiter(&semaphore->object), ps);
    } else if (semaphore->count < semaphore->limit) {
        semaphore->count++;
    } else {
        status = osErrorResource;
    }
    return leave_with(status, ps);
}

osStatus_t osSemaphoreRelease(osSemaphoreId_t semaphore_id)
{
    semaphore_t *semaphore = semaphore_id;
    uint32_t ps = duet_port_lock();

    if (!LIKELY(is_an_open(semaphore, TAG_SEMAPHORE))) {
        /* To be checked. */
    } else if (has_waiters(&semaphore->object)) {
        thread_t *waiter = first_waiter(&semaphore->object);

        if (LIKELY(outranks_top(waiter))) {
            list_remove_first(&semaphore->object.waiters.link);
            entry_remove(&waiter->timeout);
            waiter->result = osOK;
            return (osStatus_t)run_next(waiter, osOK, ps);
        }
    } else if (LIKELY(semaphore->count < semaphore->limit)) {
        semaphore->count++;
        duet_port_unlock(ps);
        return osOK;
    }
    return release(semaphore, ps);
}

uint32_t osSemaphoreGetCount(osSemaphoreId_t semaphore_id)
{
    return is_a(semaphore_id, TAG_SEMAPHORE) ? ((semaphore_t *)semaphore_id)->count : 0;
}

osStatus_t osSemaphoreDelete(osSemaphoreId_t semaphore_id)
{
    return duet_object_manage(semaphore_id, TAG_SEMAPHORE, duet_object_dissolve);
}
