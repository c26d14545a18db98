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

static thread_t keeper;
static uint64_t stack[STACK_SIZE / sizeof(uint64_t)];

void duet_settle(struct duet_deferred *deferred, uint32_t ps)
{
    while (deferred->link.next && duet_port_is_thread(ps)) {
        duet_list_leave(&deferred->link);
        duet_port_unlock(ps);
        deferred->run(deferred);
        duet_port_lock();
    }
}

static void keep(void *argument)
{
    (void)argument;
    duet_scheduler_lock();
    for (;;) {
        uint32_t ps = duet_port_lock();

        if (!list_is_empty(&duet_kernel.deferred)) {
            duet_settle(CONTAINER(duet_kernel.deferred.next, struct duet_deferred, link), ps);
        } else if (!duet_ticks_left(&duet_kernel.timeouts)) {
            duet_interrupt_wait(CONTAINER(first_timeout(&duet_kernel.timeouts), thread_t, timeout),
                                ps);
        } else {
            keeper.state = STATE_SUSPENDED;
            duet_scheduler_release();
            duet_port_switch(ps);
            duet_scheduler_lock();
        }
        duet_port_unlock(ps);
    }
}

void duet_keeper_start(void)
{
    keeper.context.object.flags = FLAG_KERNEL_THREAD;
    keeper.context.object.name = "keeper";
    duet_thread_start(&keeper, keep, NULL, stack, sizeof stack, PRIORITY_KEEPER);
}

void duet_keeper_wake(void)
{
    if (keeper.state == STATE_SUSPENDED) {
        duet_ready_add(&keeper);
    }
}

void duet_defer(struct duet_deferred *deferred)
{
    if (!deferred->link.next) {
        duet_list_insert_before(&duet_kernel.deferred, &deferred->link);
        duet_keeper_wake();
    }
}

void duet_defer_cancel(struct duet_deferred *deferred)
{
    uint32_t ps = duet_port_lock();

    duet_list_leave(&deferred->link);
    duet_port_unlock(ps);
}
