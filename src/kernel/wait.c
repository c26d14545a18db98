/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Blocking and waking.
 *
 * A thread joins a sorted list at its end, in the same masked step in which it found that it must
 * wait, and then moves up one place for each further step. It keeps the core meanwhile by the
 * scheduler's lock. A handler may wake it at any step, which ends the climb.
 */
#include "internal.h"

static void move_up(struct duet_link *link)
{
    struct duet_link *ahead = link->previous;

    list_remove(link);
    duet_list_insert_before(ahead, link);
}

static uint8_t priority_at(const struct duet_link *link)
{
    return CONTAINER(link, thread_t, link)->priority;
}

/* Masked and locked. Moves a waiter, either way, to its place behind its equals. */
static void sort_waiter(thread_t *thread, uint32_t ps)
{
    struct duet_link *link = &thread->link;

    while (thread->state >= STATE_WAITING) {
        if (link->previous != thread->waiters && priority_at(link->previous) < thread->priority) {
            move_up(link);
        } else if (link->next != thread->waiters && priority_at(link->next) >= thread->priority) {
            move_up(link->next);
        } else {
            return;
        }
        breathe(ps);
    }
}

void duet_timeout_insert(struct duet_link *list, struct duet_timeout *timeout, uint32_t ps)
{
    struct duet_link *link = &timeout->link;

    duet_list_insert_before(list, link);
    while (link->next && link->previous != list &&
           CONTAINER(link->previous, struct duet_timeout, link)->deadline > timeout->deadline) {
        move_up(link);
        breathe(ps);
    }
}

uint32_t duet_ticks_left(const struct duet_link *list)
{
    if (list_is_empty(list)) {
        return osWaitForever;
    }

    /* No deadline is 2^32 ticks ahead, so anything in the upper word means that it has passed. */
    uint64_t left = first_timeout(list)->deadline - duet_kernel.now;

    if (left >> 32) {
        return 0;
    }
    return (uint32_t)left == osWaitForever ? osWaitForever - 1 : (uint32_t)left;
}

/* Locked. Passes a change among a mutex's waiters on to its owner. */
static void update_owner(struct duet_link *waiters)
{
    duet_kernel.inherit(CONTAINER(waiters, struct duet_mutex, waiters)->owner);
}

bool duet_can_wait(uint32_t own_locks)
{
    return duet_kernel.state == osKernelRunning && duet_kernel.lock_depth == own_locks &&
           current_thread() != &duet_kernel.idle;
}

/* Masked and locked. Leaves only the switch to be done. */
static void begin_wait(uint32_t ps, uint32_t timeout, enum state state, struct duet_link *waiters)
{
    thread_t *self = current_thread();

    self->state = (uint8_t)state;
    self->context.result = (uint32_t)osErrorTimeout;
    self->slice = 0;
    self->waiters = waiters;
    if (timeout != osWaitForever) {
        self->timeout.deadline = duet_kernel.now + timeout;
    }
    if (waiters) {
        duet_list_insert_before(waiters, &self->link);
        breathe(ps);
        sort_waiter(self, ps);
    }
    if (timeout != osWaitForever) {
        breathe(ps);
        if (self->state != STATE_READY) {
            duet_timeout_insert(&duet_kernel.timeouts, &self->timeout, ps);
        }
        /* The tick looks only at the first timeout, and this one has been on its way there. */
        if (!duet_ticks_left(&duet_kernel.timeouts)) {
            duet_keeper_wake();
        }
    }
    duet_port_unlock(ps);
    if (self->state == STATE_MUTEX) {
        update_owner(self->waiters);
    }
    duet_port_lock();
    duet_scheduler_release();
}

uint32_t duet_wait(uint32_t ps, uint32_t timeout, enum state state, struct duet_link *waiters)
{
    thread_t *self = current_thread();

    self->context.result = (uint32_t)osErrorTimeout;
    if (duet_can_wait(0)) {
        duet_kernel.lock_depth = 1;
        self->rank = RANK_LOCKED;
        begin_wait(ps, timeout, state, waiters);
    }
    return ps;
}

osStatus_t duet_block(uint32_t ps, uint32_t timeout, enum state state, struct duet_link *waiters)
{
    if (timeout && duet_can_wait(1)) {
        begin_wait(ps, timeout, state, waiters);
        return (osStatus_t)duet_port_switch(ps);
    }
    duet_port_unlock(ps);
    return duet_object_unlock(timeout ? osErrorTimeout : osErrorResource);
}

static void leave_lists(thread_t *thread)
{
    if (thread->state >= STATE_WAITING) {
        list_remove(&thread->link);
    }
    duet_list_leave(&thread->timeout.link);
}

void duet_wake(thread_t *thread, uint32_t result)
{
    leave_lists(thread);
    thread->context.result = result;
    duet_ready_add(thread);
}

void duet_wake_locked(thread_t *thread, uint32_t result)
{
    uint32_t ps = duet_port_lock();

    duet_wake(thread, result);
    duet_port_unlock(ps);
}

void duet_wake_and_leave(thread_t *thread, uint32_t result, uint32_t ps)
{
    duet_wake(thread, result);
    duet_port_leave(ps);
}

void duet_withdraw(thread_t *thread)
{
    uint32_t ps = duet_port_lock();
    enum state state = thread->state;

    if (state != STATE_READY) {
        leave_lists(thread);
    } else if (thread != top_thread()) {
        duet_ready_remove(thread);
    }
    thread->state = STATE_SUSPENDED;
    duet_port_unlock(ps);

    if (state == STATE_MUTEX) {
        update_owner(thread->waiters);
    } else if (state == STATE_JOINING) {
        ((thread_t *)thread->wait.message)->joiner = NULL;
    }
}

void duet_interrupt_wait(thread_t *thread, uint32_t ps)
{
    /* No handler serves these two, so they are still blocked when they have left their object. */
    if (thread->state == STATE_MUTEX || thread->state == STATE_JOINING) {
        duet_port_unlock(ps);
        duet_withdraw(thread);
        duet_port_lock();
    }
    duet_wake(thread, thread->context.result);
}

void duet_set_priority(thread_t *thread, uint8_t priority)
{
    uint32_t ps = duet_port_lock();

    if (thread->state == STATE_READY) {
        duet_ready_set_priority(thread, priority, ps);
    } else {
        thread->priority = priority;
        if (thread != top_thread()) {
            thread->rank = priority;
        }
        sort_waiter(thread, ps);
    }
    duet_port_unlock(ps);
}

void duet_retire(struct duet_object *object, struct duet_link *waiters)
{
    /* From here on handlers refuse the object, and only the keeper times waiters out. */
    object->tag = TAG_FREE;
    __asm__ volatile("" ::: "memory");
    while (!list_is_empty(waiters)) {
        duet_wake_locked(first_waiter(waiters), (uint32_t)osErrorResource);
    }
}
