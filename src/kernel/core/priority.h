/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Priorities and their inheritance. A change travels along a chain, one list at a time:
 *
 *     waiter -> its place among the mutex's waiters -> the mutex's place among its owner's mutexes
 *            -> the owner's priority -> the owner's place among the waiters of the next mutex ...
 *
 * Each step takes what it needs from the first member of the list before, so changes that overlap
 * come to the same end. The functions are for threads, have breaks and give way.
 */
#ifndef DUET_KERNEL_PRIORITY_H
#define DUET_KERNEL_PRIORITY_H

#include "ranks.h"
#include "thread.h"

typedef struct duet_mutex mutex_t;

/* The mutex that a thread waits for, or NULL. */
ALWAYS_INLINE mutex_t *blocker_of(const thread_t *thread)
{
    return thread->state == STATE_MUTEX ? CONTAINER(thread->waiters, mutex_t, object.waiters)
                                        : NULL;
}

/* The priority that a mutex passes to its owner. */
ALWAYS_INLINE uint8_t bequest_of(const mutex_t *mutex)
{
    return mutex->object.flags & osMutexPrioInherit ? ranks_first_key(&mutex->object.waiters) : 0;
}

/* Brings a thread to rest among its fellow waiters, if it is moving there. */
void duet_priority_sort_waiter(thread_t *thread);

/* Gives a thread its due after a change of its own priority or of its mutexes, and passes it on. */
void duet_priority_update(thread_t *thread);

/* Passes on a change among a mutex's waiters, at `ceiling` at least. */
void duet_priority_pass_on(mutex_t *mutex, uint32_t ceiling);

#endif
