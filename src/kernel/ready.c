/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The ready threads. Each is in one of two places:
 *
 *   the preemption stack   top (duet_cpu.next) -> below -> ... -> idle, by strictly falling rank
 *   a queue                one for each priority, first come first served, with a bitmap over them
 *
 * Invariant: no queued thread outranks the top, and among equals the stack goes first. A thread
 * that outranks the top is pushed and later popped, so the usual wake-and-block touches neither
 * queues nor bitmap. Every masked step takes constant time.
 *
 * The scheduler's lock raises the rank of the top thread above all others.
 */
#include "internal.h"

static struct {
    uint32_t occupied[2];
    struct duet_link queues[PRIORITY_COUNT];
} ready;

void duet_ready_init(void)
{
    for (size_t i = 0; i < PRIORITY_COUNT; i++) {
        list_init(&ready.queues[i]);
    }
}

static void enqueue(thread_t *thread, bool first)
{
    uint32_t priority = thread->priority;
    struct duet_link *queue = &ready.queues[priority];

    thread->below = NULL;
    duet_list_insert_before(first ? queue->next : queue, &thread->link);
    ready.occupied[priority / 32] |= 1U << (priority % 32);
}

static void dequeue(thread_t *thread)
{
    uint32_t priority = thread->priority;

    list_remove(&thread->link);
    if (list_is_empty(&ready.queues[priority])) {
        ready.occupied[priority / 32] &= ~(1U << (priority % 32));
    }
}

/* The idle thread is never queued, so its priority stands for none. */
static inline uint32_t best_queued(void)
{
    uint32_t word = ready.occupied[1] ? 1 : 0;

    return ready.occupied[word] ? 32 * word + 31 - (uint32_t)__builtin_clz(ready.occupied[word])
                                : PRIORITY_IDLE;
}

bool duet_ready_is_outranked(void)
{
    return best_queued() > top_thread()->priority;
}

/* Restores the invariant after the top has changed or lost rank. */
static void promote(void)
{
    uint32_t best = best_queued();

    if (best != PRIORITY_IDLE) {
        thread_t *thread = first_waiter(&ready.queues[best]);

        if (ready_push(thread, top_thread())) {
            dequeue(thread);
        }
    }
}

void duet_ready_add(thread_t *thread)
{
    thread_t *top = top_thread();

    thread->state = STATE_READY;
    /* A thread that is woken while it is still joining a list has not left the top yet. */
    if (thread != top && !ready_push(thread, top)) {
        enqueue(thread, false);
    }
}

void duet_ready_remove(thread_t *thread)
{
    thread_t *below = thread->below;

    if (!below) {
        dequeue(thread);
    } else if (thread == top_thread()) {
        duet_cpu.next = &below->context;
        promote();
    } else {
        thread->above->below = below;
        below->above = thread->above;
    }
}

void duet_ready_rotate(void)
{
    thread_t *thread = top_thread();

    thread->slice = 0;
    if (thread->below && thread->rank != RANK_LOCKED) {
        duet_ready_remove(thread);
        duet_ready_add(thread);
    }
}

void duet_ready_set_priority(thread_t *thread, uint8_t priority, uint32_t ps)
{
    if (thread == top_thread()) {
        /* It holds the lock and stays on the stack, first among its new equals. */
        thread->priority = priority;
        while (thread->below->rank >= priority) {
            thread_t *below = thread->below;

            duet_ready_remove(below);
            enqueue(below, true);
            breathe(ps);
        }
    } else {
        duet_ready_remove(thread);
        thread->rank = thread->priority = priority;
        duet_ready_add(thread);
    }
}

void duet_scheduler_lock(void)
{
    uint32_t ps = duet_port_lock();

    if (duet_kernel.state != osKernelInactive && duet_port_is_thread(ps)) {
        duet_kernel.lock_depth++;
        top_thread()->rank = RANK_LOCKED;
    }
    duet_port_unlock(ps);
}

void duet_scheduler_release(void)
{
    thread_t *thread = top_thread();

    if (--duet_kernel.lock_depth) {
        return;
    }
    thread->rank = thread->priority;
    if (thread->state != STATE_READY) {
        duet_cpu.next = &thread->below->context;
    } else if (slice_is_over(thread) && thread->below) {
        thread->slice = 0;
        duet_cpu.next = &thread->below->context;
        enqueue(thread, false);
    }
    promote();
}

void duet_scheduler_unlock(void)
{
    uint32_t ps = duet_port_lock();

    if (duet_kernel.state != osKernelInactive && duet_port_is_thread(ps)) {
        duet_scheduler_release();
    }
    duet_port_leave(ps);
}
