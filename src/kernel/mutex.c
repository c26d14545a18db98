/* SPDX-License-Identifier: Apache-2.0 */
/* Mutexes. Handlers never touch them, so all of this runs locked and with interrupts on. */
#include "internal.h"

typedef struct duet_mutex mutex_t;

POOL(mutexes, mutex_t, DUET_MUTEXES);

/*
 * Gives a thread the priority that its mutexes call for, and passes a change down the chain. The
 * idle thread is the bottom of the preemption stack and has to stay there.
 */
static void inherit(thread_t *thread)
{
    while (thread && thread->base_priority != PRIORITY_IDLE) {
        uint8_t priority = thread->base_priority;

        for (const mutex_t *mutex = thread->mutexes; mutex; mutex = mutex->next) {
            if ((mutex->object.flags & osMutexPrioInherit) && !list_is_empty(&mutex->waiters) &&
                first_waiter(&mutex->waiters)->priority > priority) {
                priority = first_waiter(&mutex->waiters)->priority;
            }
        }
        if (priority == thread->priority) {
            return;
        }
        duet_set_priority(thread, priority);
        thread = thread->state == STATE_MUTEX ? CONTAINER(thread->waiters, mutex_t, waiters)->owner
                                              : NULL;
    }
}

static void own(mutex_t *mutex, thread_t *thread)
{
    mutex->owner = thread;
    mutex->depth = 1;
    mutex->next = thread->mutexes;
    thread->mutexes = mutex;
}

/* Leaves the mutex taken, by nobody. */
static void disown(mutex_t *mutex)
{
    thread_t *owner = mutex->owner;
    mutex_t **place = &owner->mutexes;

    while (*place != mutex) {
        place = &(*place)->next;
    }
    *place = mutex->next;
    mutex->owner = NULL;
    inherit(owner);
}

/* The first waiter is the most urgent, so it inherits nothing from the others. */
static void pass_on(mutex_t *mutex)
{
    mutex->depth = 0;
    if (!list_is_empty(&mutex->waiters)) {
        thread_t *thread = first_waiter(&mutex->waiters);

        own(mutex, thread);
        duet_wake_locked(thread, osOK);
    }
}

/* A mutex that is not robust stays taken for good. */
static void release_mutexes(thread_t *thread)
{
    while (thread->mutexes) {
        mutex_t *mutex = thread->mutexes;

        disown(mutex);
        if (mutex->object.flags & osMutexRobust) {
            pass_on(mutex);
        }
    }
}

osMutexId_t osMutexNew(const osMutexAttr_t *attr)
{
    mutex_t *mutex = duet_object_new(&mutexes, attr);

    if (!mutex) {
        return NULL;
    }
    duet_kernel.inherit = inherit;
    duet_kernel.release_mutexes = release_mutexes;
    list_init(&mutex->waiters);
    return object_publish(&mutex->object, TAG_MUTEX);
}

const char *osMutexGetName(osMutexId_t mutex_id)
{
    return duet_object_name(mutex_id, TAG_MUTEX);
}

static osStatus_t lock_to_use(mutex_t *mutex)
{
    osStatus_t status = duet_object_lock(mutex, TAG_MUTEX);

    return status == osOK && duet_kernel.state < osKernelRunning ? duet_object_unlock(osError)
                                                                 : status;
}

osStatus_t osMutexAcquire(osMutexId_t mutex_id, uint32_t timeout)
{
    mutex_t *mutex = mutex_id;
    thread_t *self = current_thread();
    osStatus_t status = lock_to_use(mutex);

    if (status != osOK) {
        return status;
    }
    if (!mutex->depth) {
        own(mutex, self);
    } else if (mutex->owner == self && (mutex->object.flags & osMutexRecursive)) {
        if (mutex->depth == UINT8_MAX) {
            status = osErrorResource;
        } else {
            mutex->depth++;
        }
    } else {
        return duet_block(duet_port_lock(), timeout, STATE_MUTEX, &mutex->waiters);
    }
    return duet_object_unlock(status);
}

osStatus_t osMutexRelease(osMutexId_t mutex_id)
{
    mutex_t *mutex = mutex_id;
    osStatus_t status = lock_to_use(mutex);

    if (status != osOK) {
        return status;
    }
    if (mutex->owner != current_thread()) {
        status = osErrorResource;
    } else if (!--mutex->depth) {
        disown(mutex);
        pass_on(mutex);
    }
    return duet_object_unlock(status);
}

osThreadId_t osMutexGetOwner(osMutexId_t mutex_id)
{
    return in_thread() && has_tag(mutex_id, TAG_MUTEX) ? ((mutex_t *)mutex_id)->owner : NULL;
}

osStatus_t osMutexDelete(osMutexId_t mutex_id)
{
    mutex_t *mutex = mutex_id;
    osStatus_t status = duet_object_lock(mutex, TAG_MUTEX);

    if (status != osOK) {
        return status;
    }
    duet_retire(&mutex->object, &mutex->waiters);
    if (mutex->owner) {
        disown(mutex);
    }
    return duet_object_unlock(osOK);
}
