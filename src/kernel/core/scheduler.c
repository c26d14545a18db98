/* SPDX-License-Identifier: Apache-2.0 */
#include "scheduler.h"

#include "levels.h"

#define SLICE (DUET_ROUND_ROBIN_TICKS ? DUET_ROUND_ROBIN_TICKS : 1U)

/* A queue is a ring, in which `below` leads to the next thread and `above` to the one before. */
static struct {
    struct levels occupied;
    int32_t standby; /* the keeper's rank while it is not on the stack, or -1 */
    uint32_t stamps; /* how often a thread has been put ahead of its equals */
    uint32_t epoch;  /* changes with each tick */
    thread_t *queues[RANK_COUNT];
} ready;

/* Lies under the stack and never runs, for the idle thread is always scheduled. */
static thread_t bottom;

thread_t duet_keeper;

void duet_scheduler_init(void)
{
    thread_t *self = current_thread();

    bottom.rank = duet_keeper.rank = ready.standby = -1;
    duet_keeper.stamp = (uint32_t)ORDER_FOREMOST;
    self->below = &bottom;
    lock_scheduler(osKernelReady);
}

ALWAYS_INLINE void enqueue(thread_t *thread)
{
    thread_t **queue = &ready.queues[thread->rank];
    thread_t *first = *queue;

    if (!first) {
        *queue = thread->below = thread->above = thread;
        levels_add(&ready.occupied, thread->rank);
        return;
    }
    if (thread->stamp) {
        *queue = thread;
    }
    thread->below = first;
    thread->above = first->above;
    first->above->below = thread;
    first->above = thread;
}

/* Takes a thread that is not the top off the stack or out of its queue. */
ALWAYS_INLINE void unlink_thread(thread_t *thread)
{
    thread_t **queue = &ready.queues[thread->rank];
    thread_t *below = thread->below;

    if (below == thread) {
        *queue = NULL;
        levels_remove(&ready.occupied, thread->rank);
        return;
    }
    thread->above->below = below;
    below->above = thread->above;
    if (*queue == thread) {
        *queue = below;
    }
}

/* Returns whether it was the top. */
ALWAYS_INLINE bool take_out(thread_t *thread)
{
    if (thread != top_thread()) {
        unlink_thread(thread);
        return false;
    }
    duet_cpu.next = &thread->below->context;
    return true;
}

ALWAYS_INLINE bool has_equal(const thread_t *top)
{
    return ready.queues[top->rank] || top->below->rank == top->rank;
}

/* Has the top thread go behind its equals, unless its rank is raised for the moment. */
static NOINLINE void end_turn(thread_t *top)
{
    if (top->rank == priority_of(top)) {
        top->slice = 0;
        duet_scheduler_place(top, top->rank, ORDER_BEHIND);
    }
}

/* Restores the invariant after the top has gone or has fallen in rank. */
static NOINLINE void choose(void)
{
    const thread_t *top = top_thread();
    int32_t best = levels_highest(&ready.occupied);

    if (ready.standby >= best && ready.standby >= top->rank) {
        ready.standby = -1;
        push_thread(&duet_keeper);
    } else if (best > top->rank || (best == top->rank && ready.queues[best]->stamp > top->stamp)) {
        thread_t *first = ready.queues[best];

        unlink_thread(first);
        push_thread(first);
        /* Its turn begins, unless it is queued only because its rank has changed. */
        if (!first->stamp && best == first->base_priority) {
            first->epoch = ready.epoch;
        }
    }
}

/* With a break. Ends the turn of a top thread that goes on after a preemption or the lock. */
static void review_turn(void)
{
    thread_t *top = top_thread();

    /* Ticks that fell while it was preempted count as one, or it might never see any. */
    if (DUET_ROUND_ROBIN_TICKS && has_equal(top)) {
        top->slice += top->epoch != ready.epoch;
        top->epoch = ready.epoch;
        if (top->slice >= SLICE) {
            end_turn(top);
            breathe(PS_THREAD);
        }
    }
}

void duet_scheduler_add(thread_t *thread)
{
    if (outranks_top(thread)) {
        push_thread(thread);
    } else if (!thread->below) {
        enqueue(thread);
    }
}

void duet_scheduler_remove(thread_t *thread)
{
    bool was_top = take_out(thread);

    thread->below = NULL;
    thread->slice = thread->stamp = 0;
    if (was_top) {
        choose();
    }
}

/* Whether a thread on the stack, at `rank`, outranks all that are queued or lie below it. */
ALWAYS_INLINE bool has_no_rival(const thread_t *thread, int32_t rank)
{
    return rank > levels_highest(&ready.occupied) && rank > ready.standby &&
           rank > thread->below->rank;
}

static NOINLINE uint32_t block_and_choose(thread_t *self)
{
    duet_scheduler_remove(self);
    breathe(PS_THREAD);
    review_turn();
    return duet_port_switch(PS_THREAD);
}

uint32_t duet_scheduler_block(thread_t *self)
{
    thread_t *below = self->below;

    /* Mostly the thread that this one has preempted goes on, and has no equal to contend with. */
    if (self != top_thread() || !has_no_rival(below, below->rank)) {
        return block_and_choose(self);
    }
    self->below = NULL;
    self->slice = self->stamp = 0;
    duet_cpu.next = &below->context;
    return duet_port_switch_to(PS_THREAD, &duet_cpu, &self->context, &below->context);
}

void duet_scheduler_place(thread_t *thread, int32_t rank, enum order order)
{
    bool was_top = thread->below && take_out(thread);

    thread->rank = rank;
    thread->stamp = order == ORDER_AHEAD ? ++ready.stamps : (uint32_t)order;

    const thread_t *top = top_thread();

    if (order == ORDER_BEHIND
            ? rank > top->rank && !ready.queues[rank]
            : rank > top->rank || (rank == top->rank && thread->stamp >= top->stamp)) {
        push_thread(thread);
    } else {
        enqueue(thread);
    }
    if (was_top) {
        choose();
    }
}

void duet_scheduler_summon(int32_t rank)
{
    thread_t *below = duet_keeper.below;
    bool was_top = top_thread() == &duet_keeper;

    if (was_top) {
        duet_cpu.next = &below->context;
    } else if (below) {
        duet_keeper.above->below = below;
        below->above = duet_keeper.above;
    }
    duet_keeper.below = NULL;
    ready.standby = duet_keeper.rank = rank;
    if (was_top || rank >= top_thread()->rank) {
        choose();
    }
}

ALWAYS_INLINE int32_t higher(int32_t one, int32_t other)
{
    return one > other ? one : other;
}

void duet_scheduler_rerank(thread_t *thread)
{
    int32_t rank =
        higher(higher(priority_of(thread), thread->lock), higher(thread->ceiling, thread->loan));

    if (!thread->below || (thread == top_thread() && rank > thread->rank)) {
        thread->rank = rank;
    } else if (rank != thread->rank) {
        duet_scheduler_place(thread, rank, thread == current_thread() ? ORDER_AHEAD : ORDER_BEHIND);
    }
}

void duet_scheduler_unlock(void)
{
    thread_t *self = current_thread();
    int32_t priority = priority_of(self);

    duet_kernel.state = osKernelRunning;
    self->lock = 0;
    if (self == top_thread() && !self->sections && has_no_rival(self, priority)) {
        self->rank = priority;
        return;
    }
    breathe(PS_THREAD);
    duet_scheduler_rerank(self);
    breathe(PS_THREAD);
    review_turn();
}

void duet_scheduler_charge(uint32_t ticks)
{
    thread_t *top = top_thread();

    top->epoch = ++ready.epoch;
    top->slice += ticks;
    if (top->slice < SLICE) {
        /* Its turn goes on. */
    } else if (has_equal(top)) {
        end_turn(top);
    } else if (top->rank == top->base_priority) {
        top->slice = 0;
    }
}

bool duet_scheduler_holds_back(int32_t priority)
{
    return levels_highest(&ready.occupied) > priority;
}

/* For when no equal is queued, or one is on the stack too. */
static NOINLINE osStatus_t yield_to_any(uint32_t ps)
{
    thread_t *self = current_thread();

    /* Before osKernelInitialize() there is nothing below. */
    if (self->below && self->below->rank == self->rank) {
        duet_scheduler_place(self, self->rank, ORDER_BEHIND);
    }
    return leave_with(osOK, ps);
}

osStatus_t duet_scheduler_yield(void)
{
    uint32_t ps = duet_port_lock();

    if (!LIKELY(duet_port_is_thread(ps))) {
        duet_port_unlock(ps);
        return osErrorISR;
    }

    thread_t *self = current_thread();
    thread_t *below = self->below;
    int32_t rank = self->rank;
    thread_t *first = ready.queues[rank];

    self->slice = self->stamp = self->result = 0;
    if (!LIKELY(first && below->rank != rank)) {
        return yield_to_any(ps);
    }

    /* The two change places, and the ring turns so that this one is last. */
    thread_t *second = first->below;
    thread_t *last = first->above;

    first->below = below;
    below->above = first;
    if (second == first) {
        second = last = self;
    }
    self->below = second;
    self->above = last;
    second->above = last->below = self;
    ready.queues[rank] = second;
    duet_cpu.next = &first->context;
    return (osStatus_t)duet_port_switch_to(ps, &duet_cpu, &self->context, &first->context);
}

static NOINLINE void give_way(uint32_t ps)
{
    mask();
    duet_port_switch(ps);
    mask();
}

void duet_pause(uint32_t ps)
{
    /* An interrupt that comes in here makes the switch by preempting. */
    duet_port_unlock(ps);
    if (duet_cpu.next != duet_cpu.current && duet_port_is_thread(ps)) {
        give_way(ps);
    } else {
        mask();
    }
}

uint32_t duet_leave(uint32_t result, uint32_t ps)
{
    duet_port_unlock(ps);
    if (duet_cpu.next == duet_cpu.current || !duet_port_is_thread(ps)) {
        return result;
    }
    mask();
    current_thread()->result = result;
    return duet_port_switch(ps);
}

bool duet_thread_holds_lock(void)
{
    const thread_t *self = current_thread();

    return self->lock || self->sections ||
           (self->mutexes.link.next && !list_is_empty(&self->mutexes.link));
}
