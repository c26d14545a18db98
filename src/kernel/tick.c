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
    do {
        uint32_t passed = (duet_time_count() - last_tick) / PERIOD;

        ticks += passed;
        last_tick += passed * PERIOD;
        duet_board_tick_set(last_tick + PERIOD);
    } while (duet_time_count() - last_tick >= PERIOD);
    return ticks;
}

static void advance(uint32_t ticks)
{
    uint32_t ps = duet_port_lock();

    duet_kernel.now += ticks;
    if (!duet_ticks_left(&duet_kernel.timeouts)) {
        thread_t *thread = CONTAINER(first_timeout(&duet_kernel.timeouts), thread_t, timeout);

        /* One sleeper is the usual case, and is spared the detour through the keeper. */
        if (thread->state < STATE_WAITING) {
            duet_wake(thread, (uint32_t)osErrorTimeout);
        }
        breathe(ps);
        if (!duet_ticks_left(&duet_kernel.timeouts)) {
            duet_keeper_wake();
        }
    }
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
        if (slice_is_over(thread) && thread == top_thread() && !duet_kernel.lock_depth) {
            duet_ready_rotate();
        }
        duet_port_unlock(ps);
    }
    advance(ticks);
}

static void resume_tick(void)
{
    catch_up();
    duet_irq_enable(DUET_IRQ_TICK);
}

void duet_tick_start(void)
{
    last_tick = duet_time_count();
    duet_irq_attach(DUET_IRQ_TICK, on_tick, NULL);
    resume_tick();
}

uint32_t osKernelSuspend(void)
{
    if (!in_thread() || duet_kernel.state != osKernelRunning) {
        return 0;
    }
    duet_scheduler_lock();
    duet_irq_disable(DUET_IRQ_TICK);
    duet_kernel.state = osKernelSuspended;
    advance(catch_up());

    uint32_t ps = duet_port_lock();
    uint32_t timeout = duet_ticks_left(&duet_kernel.timeouts);
    uint32_t timer = duet_ticks_left(&duet_kernel.timers);

    /* A thread that has been woken since the lock began must not be slept on. */
    if (duet_ready_is_outranked()) {
        timeout = 0;
    }
    duet_port_unlock(ps);
    return timer < timeout ? timer : timeout;
}

void osKernelResume(uint32_t sleep_ticks)
{
    if (in_thread() && duet_kernel.state == osKernelSuspended) {
        advance(sleep_ticks);
        resume_tick();
        duet_kernel.state = osKernelRunning;
        duet_scheduler_unlock();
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
