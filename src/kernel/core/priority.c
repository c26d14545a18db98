/* SPDX-License-Identifier: Apache-2.0 */
#include "priority.h"

#include "agenda.h"
#include "scheduler.h"
#include "section.h"

void duet_priority_sort_waiter(thread_t *thread)
{
    struct duet_place *place = &thread->object.place;

    for (; thread->state >= STATE_WAITING && place->moving; duet_pause(PS_THREAD)) {
        struct duet_ranks *waiters = thread->waiters;

        duet_ranks_step(waiters, place);
        /* Only event flags walk their waiters. That walk must now keep up with this thread. */
        if (waiters->cursor && !place->moving) {
            duet_agenda_post(&CONTAINER(waiters, struct duet_event_flags, object.waiters)->walk,
                             ranks_first_key(waiters));
        }
    }
}

ALWAYS_INLINE uint8_t due_of(const thread_t *thread)
{
    uint8_t inherited = ranks_first_key(&thread->mutexes);

    return inherited > thread->base_priority ? inherited : thread->base_priority;
}

ALWAYS_INLINE bool is_in_lists(const thread_t *thread)
{
    return thread->state >= STATE_WAITING || entry_is_listed(&thread->timeout);
}

/* Returns the mutex to go on with, which the section then uses, or NULL. */
static mutex_t *update_thread(struct duet_section *section, thread_t *thread)
{
    uint8_t old = priority_of(thread);
    uint8_t priority = due_of(thread);

    if (priority == old) {
        return NULL;
    }
    if (!is_in_lists(thread)) {
        thread->object.place.priority = priority;
        duet_scheduler_rerank(thread);
        return NULL;
    }
    duet_section_move(section, &thread->object);
    duet_section_raise(priority > old ? priority : old);
    thread->object.place.priority = priority;
    thread->object.place.moving = true;
    breathe(PS_THREAD);
    duet_scheduler_rerank(thread);
    duet_pause(PS_THREAD);
    if (entry_is_listed(&thread->timeout)) {
        duet_agenda_add(&thread->timeout, priority_of(thread));
        duet_agenda_sort(&thread->timeout);
    }
    if (thread->state >= STATE_WAITING) {
        duet_priority_sort_waiter(thread);
    }

    mutex_t *mutex = blocker_of(thread);

    if (mutex) {
        duet_section_move(section, &mutex->object);
    }
    return mutex;
}

/* By a section that uses the mutex. Ends that section. */
static void follow_chain(struct duet_section *section, mutex_t *mutex)
{
    while (mutex) {
        breathe(PS_THREAD);

        thread_t *owner = mutex->owner;

        if (!owner) {
            break;
        }
        if (mutex->place.moving || mutex->place.priority != bequest_of(mutex)) {
            mutex->place.priority = bequest_of(mutex);
            mutex->place.moving = true;
            duet_ranks_step(&owner->mutexes, &mutex->place);
        } else {
            mutex = update_thread(section, owner);
        }
    }
    breathe(PS_THREAD);
    duet_section_leave(section);
    duet_pause(PS_THREAD);
}

void duet_priority_pass_on(mutex_t *mutex, uint32_t ceiling)
{
    struct duet_section section;

    duet_section_enter(&section, &mutex->object, current_thread());
    duet_section_raise(ceiling);
    follow_chain(&section, mutex);
}

void duet_priority_update(thread_t *thread)
{
    struct duet_section section;

    /* Nothing can free the caller, so it needs no section for itself. */
    if (thread == current_thread() && !is_in_lists(thread)) {
        thread->object.place.priority = due_of(thread);
        breathe(PS_THREAD);
        duet_scheduler_rerank(thread);
        duet_pause(PS_THREAD);
        return;
    }
    duet_section_enter(&section, &thread->object, current_thread());
    breathe(PS_THREAD);
    follow_chain(&section, update_thread(&section, thread));
}
