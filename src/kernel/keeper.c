/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The keeper is a thread above all others. It does, one step at a time and with interrupts on, the
 * work that would make a handler's time grow: many timeouts in one tick, and waiters to be served
 * after a handler has set event flags or moved a message.
 */
#include "internal.h"

enum {
    STACK_SIZE = 512
};

thread_t duet_keeper;

static uint64_t stack[STACK_SIZE / sizeof(uint64_t)];

void duet_settle(uint32_t ps)
{
    while (duet_port_is_thread(ps) && !list_is_empty(&duet_kernel.deferred)) {
        struct duet_deferred *work =
            CONTAINER(duet_kernel.deferred.next, struct duet_deferred, link);

        list_remove(&work->link);
        work->link.next = NULL;
        work->serve(work);
        breathe();
    }
}

void duet_defer(struct duet_object *object, struct duet_deferred *deferred, uint32_t ps)
{
    if (!list_is_empty(&object->link) && !deferred->link.next) {
        list_insert_before(&duet_kernel.deferred, &deferred->link);
        if (duet_port_is_thread(ps)) {
            duet_settle(ps);
        } else {
            duet_rouse(&duet_keeper);
        }
    }
}

static void keep(void *argument)
{
    (void)argument;
    duet_scheduler_lock();
    for (;;) {
        mask();
        duet_settle(PS_THREAD);
        if (duet_ticks_left()) {
            park();
            duet_scheduler_lock();
            continue;
        }

        thread_t *owner = timeout_owner(duet_kernel.timeouts.next);

        if (owner->object.tag == TAG_TIMER) {
            duet_timer_expire((struct duet_timer *)owner);
            unmask();
        } else {
            duet_interrupt_wait(owner);
        }
    }
}

void duet_keeper_start(void)
{
    duet_kernel_thread_start(&duet_keeper, keep, "keeper", PRIORITY_KEEPER, stack, sizeof stack);
}

void duet_rouse(thread_t *thread)
{
    if (thread->state == STATE_SUSPENDED) {
        duet_ready_add(thread);
    }
}
