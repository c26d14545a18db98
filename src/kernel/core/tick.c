/* SPDX-License-Identifier: Apache-2.0 */
#include "tick.h"

#include <duet/board.h>

#include "agenda.h"
#include "scheduler.h"

#define PERIOD ((uint32_t)(DUET_TIME_HZ / DUET_TICK_HZ))

static uint32_t last_tick; /* the count at which the present tick began */

/* Moves on to the present tick, asks for the next, and returns how many have passed. */
static NOINLINE uint32_t catch_up(void)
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

/* The same for a caller that expects one. */
ALWAYS_INLINE uint32_t next_tick(void)
{
    uint32_t began = last_tick + PERIOD;

    duet_board_tick_set(began + PERIOD);
    if (!LIKELY(duet_time_count() - began < PERIOD)) {
        return catch_up();
    }
    last_tick = began;
    return 1;
}

static void on_tick(void *unused)
{
    uint32_t ticks = next_tick();
    uint32_t ps = duet_port_lock();

    (void)unused;
    if (DUET_ROUND_ROBIN_TICKS) {
        duet_scheduler_charge(ticks);
        breathe(ps);
    }
    duet_agenda_advance(ticks, ps);
    duet_port_unlock(ps);
}

static void advance(uint32_t ticks)
{
    mask();
    duet_agenda_advance(ticks, PS_THREAD);
    unmask();
}

void duet_tick_start(void)
{
    duet_irq_attach(DUET_IRQ_TICK, on_tick, NULL);
    last_tick = duet_time_count();
    duet_tick_resume(0);
}

void duet_tick_stop(void)
{
    duet_irq_disable(DUET_IRQ_TICK);
    advance(catch_up());
}

void duet_tick_resume(uint32_t ticks)
{
    advance(ticks);
    catch_up();
    duet_irq_enable(DUET_IRQ_TICK);
}
