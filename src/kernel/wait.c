/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Blocking and waking.
 *
 * A thread joins a list of waiters at its end, in the same masked step in which it found that it
 * must wait, and then moves up one place for each further step. It keeps the core meanwhile by the
 * scheduler's lock. A handler may wake it at any step, which ends the climb.
 */
#include "internal.h"

/* Masked and locked. Moves a waiter, either way, to its place behind its equals. */
static void sort_waiter(thread_t *thread)
{
    for (breathe(); thread->state >= STATE_WAITING; breathe()) {
        struct duet_link *link = &thread->object.link;

        if (link->previous == thread->waiters ||
            thread_at(link->previous)->priority >= thread->priority) {
            link = link->next;
            if (link == thread->waiters || thread_at(link)->priority < thread->priority) {
                return;
            }
        }
        list_move_up(link);
    }
}

/* The owner of the mutex that a thread waits for, if it does and there is one. */
static thread_t *blocker_of(const thread_t *thread)
{
    return thread->state == STATE_MUTEX
               ? CONTAINER(thread->waiters, struct duet_mutex, object.link)->owner
               : NULL;
}

void duet_update_priority(thread_t *thread)
{
    /* The idle thread is the bottom of the preemption stack and has to stay there. */
    for (; thread && thread->base_priority != PRIORITY_IDLE; thread = blocker_of(thread)) {
        uint32_t priority = thread->base_priority;

        for (const struct duet_mutex *mutex = thread->mutexes; mutex; mutex = mutex->next) {
            const struct duet_link *waiters = &mutex->object.link;

            if ((mutex->object.flags & osMutexPrioInherit) && !list_is_empty(waiters) &&
                thread_at(waiters->next)->priority > priority) {
                priority = thread_at(waiters->next)->priority;
            }
        }
        if (priority == thread->priority) {
            return;
        }
        mask();
        duet_ready_set_priority(thread, priority);
        sort_waiter(thread);
        unmask();
    }
}

uint32_t duet_wait(struct duet_link *waiters, uint32_t timeout, enum state state, void *request)
{
    thread_t *self = current_thread();

    self->result = (uint32_t)(timeout ? osErrorTimeout : osErrorResource);
    self->rank = RANK_LOCKED;
    if (!self->lock_depth++ && self->below && timeout) {
        self->state = (uint8_t)state;
        self->request = request;
        self->waiters = waiters;
        self->timeout.deadline = duet_kernel.now + timeout;
        if (waiters) {
            list_insert_before(waiters, &self->object.link);
        }
        sort_waiter(self);
        if (timeout != osWaitForever && self->state != STATE_READY) {
            duet_timeout_insert(&duet_kernel.timeouts, &self->timeout);
        }
        unmask();
        duet_update_priority(blocker_of(self));
    }
    return duet_scheduler_release();
}

uint32_t duet_block(struct duet_link *waiters, uint32_t timeout, enum state state, void *request)
{
    mask();
    current_thread()->lock_depth--;
    return duet_port_switch(duet_wait(waiters, timeout, state, request));
}

static void leave_lists(thread_t *thread)
{
    if (thread->state >= STATE_WAITING) {
        list_remove(&thread->object.link);
    }
    list_leave(&thread->timeout.link);
}

void duet_wake(thread_t *thread, uint32_t result)
{
    uint32_t ps = duet_port_lock();

    thread->result = result;
    leave_lists(thread);
    duet_ready_add(thread);
    duet_port_unlock(ps);
}

void duet_wake_all(struct duet_link *waiters, osStatus_t result)
{
    while (!list_is_empty(waiters)) {
        duet_wake(thread_at(waiters->next), (uint32_t)result);
    }
}

void duet_withdraw(thread_t *thread)
{
    thread_t *blocker = blocker_of(thread);

    mask();
    if (thread->state == STATE_READY && thread != top_thread()) {
        duet_ready_remove(thread);
    }
    leave_lists(thread);
    thread->state = STATE_SUSPENDED;
    unmask();
    duet_update_priority(blocker);
}

void duet_interrupt_wait(thread_t *thread)
{
    duet_withdraw(thread);
    duet_wake(thread, thread->result);
}
