/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Blocking and waking.
 *
 * A thread joins the waiters in the same step in which it found that it must wait. It stays
 * scheduled while it moves to its place there and in the agenda, and may be woken at any break.
 *
 * The keeper ends a wait that is overdue only when the waiter could run. Until then, whoever would
 * serve that waiter ends the wait instead.
 */
#ifndef DUET_KERNEL_WAIT_H
#define DUET_KERNEL_WAIT_H

#include "agenda.h"
#include "scheduler.h"

/*
 * For threads; returns unmasked. Blocks in `state`, among `waiters` unless that is NULL, and
 * returns the result of the wake. Without a timeout that is osErrorResource at once, and for a
 * thread that cannot wait osErrorTimeout.
 */
uint32_t duet_wait(struct duet_ranks *waiters, uint32_t timeout, enum state state);

/* For one of the kernel's own threads, with a break. Blocks until duet_rouse(). */
void duet_park(void);

/* Wakes a thread if it is parked. */
void duet_rouse(thread_t *thread);

/* Takes a thread out of the lists of its wait, and leaves it in `state`. */
void duet_wait_withdraw(thread_t *thread, enum state state);

/* Ends a thread's wait with `result`. */
void duet_wake(thread_t *thread, uint32_t result);

/* The same with osOK for a waiter of a queue or semaphore, and then leaves with osOK. */
osStatus_t duet_wake_and_leave(thread_t *thread, uint32_t ps);

/*
 * duet_wake(), but the thread wakes in its section request.section on `object`, so that it takes
 * its last steps before it is stopped or the object is freed.
 */
void duet_wake_in_section(thread_t *thread, uint32_t result, struct duet_object *object);

/*
 * For threads, with breaks. Puts another thread in STATE_READY, STATE_SUSPENDED or STATE_ENDED. A
 * wait that it is in has timed out. The caller may then no longer be the top.
 */
void duet_wait_cancel(thread_t *thread, enum state state);

/* With a break. Ends the wait of an object's first waiter, which is overdue. */
void duet_wait_drop_first(struct duet_object *object, uint32_t ps);

ALWAYS_INLINE bool is_overdue(const thread_t *thread)
{
    return entry_is_listed(&thread->timeout) && entry_is_due(&thread->timeout);
}

ALWAYS_INLINE bool has_waiters(const struct duet_object *object)
{
    return !list_is_empty(&object->waiters.link);
}

ALWAYS_INLINE thread_t *first_waiter(const struct duet_object *object)
{
    return thread_at(object->waiters.link.next);
}

ALWAYS_INLINE bool has_overdue_waiter(const struct duet_object *object)
{
    return has_waiters(object) && is_overdue(first_waiter(object));
}

/*
 * duet_wake() and duet_leave() in one, for a thread that outranks the top. It has its result and is
 * in no list. Such a thread is never overdue, or the keeper would be the top.
 */
ALWAYS_INLINE uint32_t run_next(thread_t *thread, uint32_t own_result, uint32_t ps)
{
    /* Whenever a thread enters the kernel, it is the top. */
    thread_t *self = top_thread();

    thread->state = STATE_READY;
    push_thread(thread);
    if (!duet_port_is_thread(ps)) {
        duet_port_unlock(ps);
        return own_result;
    }
    self->result = own_result;
    return duet_port_switch_to(ps, &duet_cpu, &self->context, &thread->context);
}

#endif
