/* SPDX-License-Identifier: Apache-2.0 */
/* Mutexes. One that is released goes straight to the first waiter. */
#include "kernel/core/object.h"
#include "kernel/core/owner.h"
#include "kernel/core/ranks.h"
#include "kernel/core/section.h"
#include "kernel/core/wait.h"

static osStatus_t destroy(struct duet_object *object)
{
    mutex_t *mutex = (mutex_t *)object;
    thread_t *owner = mutex->owner;

    if (owner) {
        duet_owner_disown(mutex, false);
        breathe(PS_THREAD);
        duet_priority_update(owner);
    }
    return duet_object_dissolve(object);
}

KIND(mutexes, mutex_t, DUET_MUTEXES, TAG_MUTEX, destroy);

osMutexId_t osMutexNew(const osMutexAttr_t *attr)
{
    struct duet_object *object = duet_object_begin(attr, &mutexes);

    return object ? duet_object_finish(object, true) : NULL;
}

const char *osMutexGetName(osMutexId_t mutex_id)
{
    return duet_object_name(mutex_id, TAG_MUTEX);
}

ALWAYS_INLINE osStatus_t check(const mutex_t *mutex, uint32_t ps)
{
    osStatus_t status = duet_port_is_thread(ps) ? object_check(mutex, TAG_MUTEX, ps) : osErrorISR;

    return status == osOK && duet_kernel.state < osKernelRunning ? osError : status;
}

ALWAYS_INLINE void own(mutex_t *mutex, thread_t *self)
{
    mutex->owner = self;
    mutex->depth = 1;
    ranks_append(&self->mutexes, &mutex->place, 0);
}

/* Masked; returns unmasked. */
static NOINLINE osStatus_t await(mutex_t *mutex, uint32_t timeout, thread_t *self)
{
    osStatus_t status = (osStatus_t)duet_wait(&mutex->object.waiters, timeout, STATE_MUTEX);

    /* A thread that is served, or that the keeper times out, wakes in a section. */
    if (!self->sections) {
        return status;
    }
    if (status == osOK && self->doomed) {
        osMutexRelease(mutex);
        status = osErrorResource;
    }
    mask();
    if (status != osOK || has_waiters(&mutex->object)) {
        duet_priority_pass_on(mutex, 0);
    }
    duet_section_leave(&self->request.section);
    return leave_with(status, PS_THREAD);
}

static NOINLINE osStatus_t acquire(mutex_t *mutex, uint32_t timeout, uint32_t ps)
{
    thread_t *self = current_thread();
    osStatus_t status = check(mutex, ps);

    if (status != osOK) {
        /* Refused. */
    } else if (!mutex->depth) {
        own(mutex, self);
    } else if (mutex->owner == self && (mutex->object.flags & osMutexRecursive)) {
        status = mutex->depth < UINT8_MAX ? osOK : osErrorResource;
        mutex->depth += status == osOK;
    } else if (can_wait(self)) {
        return await(mutex, timeout, self);
    } else {
        status = timeout ? osErrorTimeout : osErrorResource;
    }
    duet_port_unlock(ps);
    return status;
}

osStatus_t osMutexAcquire(osMutexId_t mutex_id, uint32_t timeout)
{
    mutex_t *mutex = mutex_id;
    uint32_t ps = duet_port_lock();

    if (LIKELY(is_an_open(mutex, TAG_MUTEX) && duet_port_is_thread(ps) && !mutex->depth &&
               duet_kernel.state == osKernelRunning)) {
        own(mutex, current_thread());
        duet_port_unlock(ps);
        return osOK;
    }
    return acquire(mutex, timeout, ps);
}

/* Masked; returns unmasked. */
static NOINLINE osStatus_t pass_on(mutex_t *mutex)
{
    duet_owner_disown(mutex, true);
    breathe(PS_THREAD);
    duet_priority_update(current_thread());
    unmask();
    return osOK;
}

/* Whether a call is the owner's last release. The owner's class is high enough. */
ALWAYS_INLINE bool is_last_release(const mutex_t *mutex, uint32_t ps)
{
    return is_a(mutex, TAG_MUTEX) && duet_port_is_thread(ps) && mutex->owner == current_thread() &&
           mutex->depth == 1;
}

static NOINLINE osStatus_t release(mutex_t *mutex, uint32_t ps)
{
    for (; is_last_release(mutex, ps); duet_wait_drop_first(&mutex->object, ps)) {
        if (!has_overdue_waiter(&mutex->object)) {
            return pass_on(mutex);
        }
    }

    osStatus_t status = check(mutex, ps);

    /* A thread of too low a class is not the owner, and the standard reports only that. */
    if (status == osErrorSafetyClass || (status == osOK && mutex->owner != current_thread())) {
        status = osErrorResource;
    }
    if (status == osOK) {
        mutex->depth--;
    }
    duet_port_unlock(ps);
    return status;
}

osStatus_t osMutexRelease(osMutexId_t mutex_id)
{
    mutex_t *mutex = mutex_id;
    uint32_t ps = duet_port_lock();
    thread_t *self = current_thread();

    if (!LIKELY(is_last_release(mutex, ps) && !has_overdue_waiter(&mutex->object))) {
        return release(mutex, ps);
    }
    if (has_waiters(&mutex->object) || priority_of(self) != self->base_priority) {
        return pass_on(mutex);
    }
    list_remove(&mutex->place.link);
    mutex->owner = NULL;
    mutex->depth = 0;
    duet_port_unlock(ps);
    return osOK;
}

osThreadId_t osMutexGetOwner(osMutexId_t mutex_id)
{
    return may_ask(mutex_id, TAG_MUTEX) ? ((mutex_t *)mutex_id)->owner : NULL;
}

osStatus_t osMutexDelete(osMutexId_t mutex_id)
{
    return duet_object_manage(mutex_id, TAG_MUTEX, destroy);
}
