/* SPDX-License-Identifier: Apache-2.0 */
/* Mutexes. Handlers never touch them, so all of this runs locked and with interrupts on. */
#include "internal.h"

typedef struct duet_mutex mutex_t;

POOL(mutexes, mutex_t, DUET_MUTEXES, TAG_MUTEX);

static void own(mutex_t *mutex, thread_t *thread)
{
    mutex->owner = thread;
    mutex->depth = 1;
    mutex->next = thread->mutexes;
    thread->mutexes = mutex;
}

/* Takes a mutex from its owner. Unless it is to `pass_on`, it stays taken, by nobody. */
static void disown(mutex_t *mutex, bool pass_on)
{
    thread_t *owner = mutex->owner;
    mutex_t **place = &owner->mutexes;

    while (*place != mutex) {
        place = &(*place)->next;
    }
    *place = mutex->next;
    mutex->owner = NULL;
    mutex->depth = !pass_on;
    /* The first waiter is the most urgent, so it inherits nothing from the others. */
    if (pass_on && !list_is_empty(&mutex->object.link)) {
        thread_t *heir = thread_at(mutex->object.link.next);

        own(mutex, heir);
        duet_wake(heir, osOK);
    }
    duet_update_priority(owner);
}

void duet_mutex_abandon(thread_t *thread)
{
    while (thread->mutexes) {
        disown(thread->mutexes, thread->mutexes->object.flags & osMutexRobust);
    }
}

osMutexId_t osMutexNew(const osMutexAttr_t *attr)
{
    return duet_object_new(attr, &mutexes);
}

const char *osMutexGetName(osMutexId_t mutex_id)
{
    return duet_object_name(mutex_id, TAG_MUTEX);
}

static osStatus_t begin_to_use(mutex_t *mutex)
{
    osStatus_t status = duet_begin(mutex, TAG_MUTEX);

    return status == osOK && duet_kernel.state < osKernelRunning ? osError : status;
}

osStatus_t osMutexAcquire(osMutexId_t mutex_id, uint32_t timeout)
{
    mutex_t *mutex = mutex_id;
    osStatus_t status = begin_to_use(mutex);
    thread_t *self = current_thread();

    if (status != osOK) {
        /* Refused. */
    } else if (!mutex->depth) {
        own(mutex, self);
    } else if (mutex->owner != self || !(mutex->object.flags & osMutexRecursive)) {
        return (osStatus_t)duet_block(&mutex->object.link, timeout, STATE_MUTEX, NULL);
    } else if (mutex->depth < UINT8_MAX) {
        mutex->depth++;
    } else {
        status = osErrorResource;
    }
    return finish(status);
}

osStatus_t osMutexRelease(osMutexId_t mutex_id)
{
    mutex_t *mutex = mutex_id;
    osStatus_t status = begin_to_use(mutex);

    if (status == osOK && mutex->owner != current_thread()) {
        status = osErrorResource;
    }
    if (status == osOK && !--mutex->depth) {
        disown(mutex, true);
    }
    return finish(status);
}

osThreadId_t osMutexGetOwner(osMutexId_t mutex_id)
{
    return may_ask(mutex_id, TAG_MUTEX) ? ((mutex_t *)mutex_id)->owner : NULL;
}

osStatus_t osMutexDelete(osMutexId_t mutex_id)
{
    mutex_t *mutex = mutex_id;

    if (duet_begin(mutex, TAG_MUTEX) == osOK && mutex->owner) {
        disown(mutex, false);
    }
    return finish(duet_object_delete(mutex, TAG_MUTEX));
}
