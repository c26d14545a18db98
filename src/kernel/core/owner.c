/* SPDX-License-Identifier: Apache-2.0 */
#include "owner.h"

#include "section.h"
#include "wait.h"

void duet_owner_disown(mutex_t *mutex, bool pass_on)
{
    list_remove(&mutex->place.link);
    if (!pass_on || !has_waiters(&mutex->object)) {
        mutex->owner = NULL;
        mutex->depth = !pass_on;
        return;
    }

    thread_t *heir = first_waiter(&mutex->object);
    const struct duet_link *second = heir->object.place.link.next;

    /* The heir inherits from those that remain by its ceiling, until it has sorted the mutex in. */
    if (second != &mutex->object.waiters.link && (mutex->object.flags & osMutexPrioInherit)) {
        heir->ceiling = place_at(second)->key;
    }
    mutex->owner = heir;
    mutex->depth = 1;
    ranks_append(&heir->mutexes, &mutex->place, 0);
    duet_wake_in_section(heir, osOK, &mutex->object);
}

void duet_owner_abandon(thread_t *thread)
{
    for (; !list_is_empty(&thread->mutexes.link); duet_pause(PS_THREAD)) {
        mutex_t *mutex = CONTAINER(thread->mutexes.link.next, mutex_t, place.link);
        uint8_t heirs_priority = ranks_first_key(&mutex->object.waiters);

        /* The end is complete before any heir runs. */
        if (heirs_priority > current_thread()->ceiling) {
            duet_section_raise(heirs_priority);
        } else if (has_overdue_waiter(&mutex->object) && (mutex->object.flags & osMutexRobust)) {
            duet_wait_drop_first(&mutex->object, PS_THREAD);
        } else {
            duet_owner_disown(mutex, mutex->object.flags & osMutexRobust);
        }
    }
}
