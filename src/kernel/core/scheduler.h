/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Which thread runs. Threads are scheduled by rank: a thread's priority, or more while it holds the
 * lock or is in a section. Each scheduled thread is in one of two places:
 *
 *   the preemption stack   top (duet_cpu.next) -> below -> ..., by falling rank
 *   a queue                one for each rank, first come first served, with a bitmap over them
 *
 * Invariant: no queued thread goes before the top. A thread that outranks the top is pushed and
 * later popped, so the usual wake-and-block touches neither queues nor bitmap. Among equals the
 * one with the larger stamp goes first, which is the one last put ahead; else the stack does.
 */
#ifndef DUET_KERNEL_SCHEDULER_H
#define DUET_KERNEL_SCHEDULER_H

#include "state.h"
#include "thread.h"

/* Where a thread goes among its equals. */
enum order {
    ORDER_BEHIND = 0,
    ORDER_AHEAD = 1,
    ORDER_FOREMOST = -1, /* also ahead of any that is put ahead later */
};

/* The thread that works through the agenda. Its rank is -1 while it has nothing to do. */
extern thread_t duet_keeper;

ALWAYS_INLINE thread_t *top_thread(void)
{
    return (thread_t *)duet_cpu.next;
}

/* Never true of a thread that is scheduled already. */
ALWAYS_INLINE bool outranks_top(const thread_t *thread)
{
    return thread->rank > top_thread()->rank;
}

ALWAYS_INLINE void push_thread(thread_t *thread)
{
    thread_t *top = top_thread();

    thread->below = top;
    top->above = thread;
    duet_cpu.next = &thread->context;
}

/* Whether the running thread may block. The idle thread is the one without a priority. */
ALWAYS_INLINE bool can_wait(const thread_t *self)
{
    return !self->lock && !self->sections && self->base_priority;
}

/* Makes the idle thread of the caller, with the lock held. */
void duet_scheduler_init(void);

/* Schedules a thread behind its equals, unless it is scheduled already. */
void duet_scheduler_add(thread_t *thread);

/* For a thread that is scheduled. */
void duet_scheduler_remove(thread_t *thread);

/* Returns unmasked. Removes the caller, and returns its `result` when it runs again. */
uint32_t duet_scheduler_block(thread_t *self);

/* The running thread, which is the top, holds the lock in every state but osKernelRunning. */
ALWAYS_INLINE void lock_scheduler(osKernelState_t state)
{
    duet_kernel.state = state;
    current_thread()->rank = current_thread()->lock = RANK_LOCKED;
}

/* With breaks. The caller may then no longer be the top. */
void duet_scheduler_unlock(void);

/* Schedules a thread anew at `rank`. */
void duet_scheduler_place(thread_t *thread, int32_t rank, enum order order);

/*
 * The same for the keeper, which is always foremost. Each tick may call it, so it is never queued.
 */
void duet_scheduler_summon(int32_t rank);

/*
 * Gives any thread the rank that its priority, lock, ceiling and loan call for. If that changes,
 * the running thread goes ahead of its new equals and any other behind them.
 */
void duet_scheduler_rerank(thread_t *thread);

/* Counts ticks against the turn of the top thread, and ends a turn that is over. */
void duet_scheduler_charge(uint32_t ticks);

/* Whether a thread more urgent than `priority` is kept waiting by the lock. */
bool duet_scheduler_holds_back(int32_t priority);

/* Called and returns unmasked. osThreadYield(). */
osStatus_t duet_scheduler_yield(void);

/* A break in which a thread gives way if it is no longer the top. */
void duet_pause(uint32_t ps);

/* Ends a call: unmasks, gives way likewise, and returns `result`. */
uint32_t duet_leave(uint32_t result, uint32_t ps);

ALWAYS_INLINE osStatus_t leave_with(osStatus_t status, uint32_t ps)
{
    return (osStatus_t)duet_leave((uint32_t)status, ps);
}

/* Any context. Whether the running thread owns a mutex, holds the lock or is in a section. */
bool duet_thread_holds_lock(void);

#endif
