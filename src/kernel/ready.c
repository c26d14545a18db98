/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The ready threads. Each is in one of two places:
 *
 *   the preemption stack   top (duet_cpu.next) -> below -> ... -> idle, by falling priority
 *   a queue                one for each priority, first come first served, with a bitmap over them
 *
 * Invariant: no queued thread outranks the top, and among equals the stack goes first. A thread
 * that outranks the top is pushed and later popped, so the usual wake-and-block touches neither
 * queues nor bitmap. Every operation takes constant time.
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

/* Restores the invariant after the top has changed or lost rank. */
static void promote(void)
{
    uint32_t word = ready.occupied[1] ? 1 : 0;

    if (ready.occupied[word]) {
        uint32_t best = 32 * word + 31 - (uint32_t)__builtin_clz(ready.occupied[word]);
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

void duet_ready_set_priority(thread_t *thread, uint8_t priority)
{
    if (thread == top_thread()) {
        thread->priority = priority; /* It holds the lock, whose release puts it in its place. */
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
    } else if (thread->below && thread->below->rank > thread->rank) {
        duet_cpu.next = &thread->below->context;
        enqueue(thread, true);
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
