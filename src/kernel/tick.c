/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Time. Ticks are derived from a free-running counter, so a tick that is served late, or not at
 * all, loses nothing as long as one is served in every 2^32 counts.
 */
#include <duet/board.h>

#include "internal.h"

#define PERIOD ((uint32_t)(DUET_TIME_HZ / DUET_TICK_HZ))

static uint32_t last_tick; /* the count at which the present tick began */

/* Moves on to the present tick, asks for the next, and returns how many have passed. */
static uint32_t catch_up(void)
{
    uint32_t ticks = 0;

    /* A comparator that sees only equality must be set while its moment is still ahead. */
    for (;;) {
        duet_board_tick_set(last_tick + PERIOD);

        uint32_t passed = (duet_time_count() - last_tick) / PERIOD;

        if (!passed) {
            return ticks;
        }
        ticks += passed;
        last_tick += passed * PERIOD;
    }
}

static void advance(uint32_t ticks)
{
    uint32_t ps = duet_port_lock();

    duet_kernel.now += ticks;

    bool is_due = !duet_ticks_left();
    thread_t *first = timeout_owner(duet_kernel.timeouts.next);

    /* One sleeper is the usual case, and is spared the detour through the keeper. */
    if (is_due && first->object.tag == TAG_THREAD && first->state < STATE_WAITING) {
        duet_wake(first, (uint32_t)osErrorTimeout);
        duet_port_unlock(ps);
        mask();
    }
    duet_timeout_check();
    duet_port_unlock(ps);
}

static void on_tick(void *argument)
{
    uint32_t ticks = catch_up();
    thread_t *thread = current_thread();

    (void)argument;
    if (DUET_ROUND_ROBIN_TICKS) {
        uint32_t ps = duet_port_lock();

        thread->slice += ticks;
        if (thread == top_thread() && thread->rank != RANK_LOCKED) {
            duet_ready_review();
        }
        duet_port_unlock(ps);
    }
    advance(ticks);
}

static void resume_tick(void)
{
    catch_up();
    duet_irq_enable(DUET_IRQ_TICK);
    duet_kernel.state = osKernelRunning;
    finish(osOK);
}

void duet_tick_start(void)
{
    duet_irq_attach(DUET_IRQ_TICK, on_tick, NULL);
    last_tick = duet_time_count();
    resume_tick();
}

uint32_t osKernelSuspend(void)
{
    if (duet_kernel.state != osKernelRunning || !duet_scheduler_lock()) {
        return 0;
    }
    duet_kernel.state = osKernelSuspended;
    duet_irq_disable(DUET_IRQ_TICK);
    advance(catch_up());

    /* A thread that has been woken since the lock began must not be slept on. */
    mask();

    uint32_t ticks = duet_ready_best_queued() > current_thread()->priority ? 0 : duet_ticks_left();

    unmask();
    return ticks;
}

void osKernelResume(uint32_t sleep_ticks)
{
    if (in_thread() && duet_kernel.state == osKernelSuspended) {
        advance(sleep_ticks);
        resume_tick();
    }
}

uint32_t osKernelGetTickCount(void)
{
    return (uint32_t)duet_kernel.now;
}

uint32_t osKernelGetTickFreq(void)
{
    return DUET_TICK_HZ;
}

uint32_t osKernelGetSysTimerCount(void)
{
    return duet_time_count();
}

uint32_t osKernelGetSysTimerFreq(void)
{
    return DUET_TIME_HZ;
}
