/* SPDX-License-Identifier: Apache-2.0 */
/*
 * What is to be done later: the ends of waits, timers, watchdogs, and work that a handler hands on.
 *
 * Each entry is there for some thread, and stands in the list of that thread's priority, by
 * deadline. When the earliest deadline has come, the keeper goes through the lists from the most
 * urgent down, at the priority of the list that it is in and ahead of that list's threads. So an
 * entry takes time only from threads that are no more urgent than its own.
 *
 * An entry joins at the end of its list and moves up one place in each step, passing any other
 * that is still moving. Invariant: no entry at rest is due before an entry ahead of it.
 */
#ifndef DUET_KERNEL_AGENDA_H
#define DUET_KERNEL_AGENDA_H

#include "state.h"
#include "thread.h"

ALWAYS_INLINE struct duet_entry *entry_at(const struct duet_link *link)
{
    return CONTAINER(link, struct duet_entry, link);
}

ALWAYS_INLINE bool entry_is_listed(const struct duet_entry *entry)
{
    return entry->link.next;
}

ALWAYS_INLINE bool entry_is_due(const struct duet_entry *entry)
{
    return entry->deadline <= duet_kernel.now;
}

/* Unmasked. Also prepares the keeper. */
void duet_agenda_init(void);

/*
 * Lists an entry for its deadline, taking it out of any list that it is in. duet_agenda_sort() must
 * follow. When its turn has come, `run` is called as a step of a thread or a handler, with the
 * list's priority, again and again until it takes the entry out.
 */
void duet_agenda_add(struct duet_entry *entry, int32_t priority);

/* The same for a list of the caller's own, which the keeper does not look at. */
void duet_agenda_add_to(struct duet_entry *entry, struct duet_link *list);

/* For threads, with breaks. Brings an entry to rest, if it is moving. */
void duet_agenda_sort(struct duet_entry *entry);

/* Lists an entry as due before all others, and at rest. */
void duet_agenda_post(struct duet_entry *entry, int32_t priority);

/* The entry need not be listed. */
ALWAYS_INLINE void entry_remove(struct duet_entry *entry)
{
    if (entry_is_listed(entry)) {
        list_remove(&entry->link);
        entry->link.next = entry->moving_in = NULL;
    }
}

/* The same in fewer bytes. */
void duet_agenda_remove(struct duet_entry *entry);

/* With breaks. Moves time on. A thread must hold the lock. */
void duet_agenda_advance(uint32_t ticks, uint32_t ps);

/* For threads, with breaks. Finds the earliest deadline exactly, unless one has come. */
void duet_agenda_refresh(void);

/* The ticks in which nothing can fall due: 0 if something is, osWaitForever if nothing will. */
uint32_t duet_agenda_ticks_left(void);

#endif
