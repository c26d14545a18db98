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
    struct duet_link queues[PRIORITY_COUNT];
    uint32_t occupied[2];
} ready;

void duet_ready_init(void)
{
    for (struct duet_link *queue = ready.queues; queue < ready.queues + PRIORITY_COUNT; queue++) {
        list_init(queue);
    }
}

/* Call it whenever a queue has changed. */
static SIZE_NOINLINE void update_bitmap(uint32_t priority)
{
    uint32_t *word = &ready.occupied[priority / 32];
    uint32_t bit = 1U << (priority % 32);

    *word |= bit;
    if (list_is_empty(&ready.queues[priority])) {
        *word ^= bit;
    }
}

static void enqueue(thread_t *thread, bool first)
{
    struct duet_link *queue = &ready.queues[thread->priority];

    thread->below = NULL;
    list_insert_before(first ? queue->next : queue, &thread->object.link);
    update_bitmap(thread->priority);
}

static void dequeue(thread_t *thread)
{
    list_remove(&thread->object.link);
    update_bitmap(thread->priority);
}

uint32_t duet_ready_best_queued(void)
{
    /* The idle thread is never queued, so its priority stands for none. */
    uint32_t high = ready.occupied[1];

    return (high ? 63 : 31) - (uint32_t)__builtin_clz(high ? high : ready.occupied[0] | 1);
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

    if (below) {
        thread->above->below = below;
        below->above = thread->above;
    } else {
        dequeue(thread);
    }
}

FLATTEN void duet_ready_review(void)
{
    thread_t *top = top_thread();

    top->rank = top->priority;
    if ((top->state != STATE_READY || top->slice >= FULL_SLICE) && top->below) {
        top->slice = 0;
        duet_cpu.next = &top->below->context;
        if (top->state == STATE_READY) {
            enqueue(top, false);
        }
    }

    uint32_t best = duet_ready_best_queued();

    if (best > top_thread()->rank) {
        thread_t *thread = thread_at(ready.queues[best].next);

        dequeue(thread);
        if (SHORTCUT(true)) {
            ready_push(thread, top_thread());
        } else {
            duet_ready_add(thread);
        }
    }
}

void duet_ready_set_priority(thread_t *thread, uint32_t priority)
{
    bool is_ready = thread->state == STATE_READY;

    if (thread == top_thread()) {
        /* It holds the lock and stays on the stack, first among its new equals. */
        thread->priority = (uint8_t)priority;
        while (thread->below->rank >= priority) {
            thread_t *below = thread->below;

            duet_ready_remove(below);
            enqueue(below, true);
            breathe();
        }
        return;
    }
    if (is_ready) {
        duet_ready_remove(thread);
    }
    thread->rank = thread->priority = (uint8_t)priority;
    if (is_ready) {
        duet_ready_add(thread);
    }
}
