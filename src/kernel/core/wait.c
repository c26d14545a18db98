/* SPDX-License-Identifier: Apache-2.0 */
#include "wait.h"

#include "priority.h"
#include "ranks.h"
#include "section.h"

ALWAYS_INLINE void withdraw(thread_t *thread, enum state state)
{
    if (thread->state >= STATE_WAITING) {
        ranks_remove(thread->waiters, &thread->object.place);
    }
    entry_remove(&thread->timeout);
    thread->state = (uint8_t)state;
}

void duet_wait_withdraw(thread_t *thread, enum state state)
{
    withdraw(thread, state);
}

void duet_wake(thread_t *thread, uint32_t result)
{
    thread->result = result;
    withdraw(thread, STATE_READY);
    duet_scheduler_add(thread);
}

static NOINLINE osStatus_t add_and_leave(thread_t *thread, uint32_t ps)
{
    duet_scheduler_add(thread);
    return leave_with(osOK, ps);
}

osStatus_t duet_wake_and_leave(thread_t *thread, uint32_t ps)
{
    thread->result = osOK;
    list_remove(&thread->object.place.link);
    entry_remove(&thread->timeout);
    thread->state = STATE_READY;
    if (!outranks_top(thread)) {
        return add_and_leave(thread, ps);
    }
    push_thread(thread);
    return leave_with(osOK, ps);
}

void duet_wake_in_section(thread_t *thread, uint32_t result, struct duet_object *object)
{
    section_enter(&thread->request.section, object, thread);
    duet_wake(thread, result);
}

static void time_out(struct duet_entry *timeout, int32_t priority)
{
    thread_t *thread = CONTAINER(timeout, thread_t, timeout);
    mutex_t *mutex = blocker_of(thread);

    (void)priority;
    if (!mutex) {
        duet_wake(thread, (uint32_t)osErrorTimeout);
        return;
    }
    /* It takes back what the owner has inherited, and must get ahead of the owner to do so. */
    thread->result = (uint32_t)osErrorTimeout;
    thread->loan = (uint8_t)thread->rank;
    section_enter(&thread->request.section, &mutex->object, thread);
    duet_wait_withdraw(thread, STATE_READY);
    duet_scheduler_place(thread, thread->rank, ORDER_FOREMOST);
}

static bool is_waiting(const thread_t *thread)
{
    return thread->state >= STATE_DELAYED;
}

/* The wait of a thread that has to find its place among the waiters or in the agenda. */
static NOINLINE uint32_t wait_in_steps(thread_t *self, struct duet_ranks *waiters, uint32_t timeout)
{
    if (waiters) {
        duet_ranks_insert(waiters, &self->object.place);
        breathe(PS_THREAD);
        if (self->object.place.moving) {
            duet_priority_sort_waiter(self);
        }
        if (self->state == STATE_MUTEX) {
            duet_priority_pass_on(blocker_of(self), 0);
        }
    }
    if (timeout != osWaitForever && is_waiting(self)) {
        self->timeout.deadline = duet_kernel.now + timeout;
        self->timeout.run = time_out;
        duet_agenda_add(&self->timeout, priority_of(self));
        duet_agenda_sort(&self->timeout);
        breathe(PS_THREAD);
    }
    return self->state == STATE_READY ? duet_port_switch(PS_THREAD) : duet_scheduler_block(self);
}

uint32_t duet_wait(struct duet_ranks *waiters, uint32_t timeout, enum state state)
{
    thread_t *self = current_thread();

    if (!timeout || !can_wait(self)) {
        unmask();
        return (uint32_t)(timeout ? osErrorTimeout : osErrorResource);
    }
    self->state = (uint8_t)state;
    self->waiters = waiters;
    if (timeout != osWaitForever || state == STATE_MUTEX ||
        (waiters && !list_is_empty(&waiters->link))) {
        return wait_in_steps(self, waiters, timeout);
    }
    if (waiters) {
        ranks_append(waiters, &self->object.place, priority_of(self));
    }
    breathe(PS_THREAD);
    return self->state == STATE_READY ? duet_port_switch(PS_THREAD) : duet_scheduler_block(self);
}

void duet_park(void)
{
    current_thread()->state = STATE_PARKED;
    duet_scheduler_block(current_thread());
    mask();
}

void duet_rouse(thread_t *thread)
{
    if (thread->state == STATE_PARKED) {
        thread->state = STATE_READY;
        duet_scheduler_add(thread);
    }
}

void duet_wait_cancel(thread_t *thread, enum state state)
{
    mutex_t *mutex = blocker_of(thread);

    if (is_waiting(thread)) {
        thread->result = (uint32_t)osErrorTimeout;
    }
    duet_wait_withdraw(thread, state);
    if (state == STATE_READY) {
        duet_scheduler_add(thread);
    } else if (thread->below) {
        duet_scheduler_remove(thread);
    }
    if (mutex) {
        duet_priority_pass_on(mutex, priority_of(thread));
    }
}

void duet_wait_drop_first(struct duet_object *object, uint32_t ps)
{
    duet_wake(first_waiter(object), (uint32_t)osErrorTimeout);
    duet_pause(ps);
}
