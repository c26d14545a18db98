/* SPDX-License-Identifier: Apache-2.0 */
/* The guest's own timer, for a guest without a kernel. */
#ifndef BENCH_CRYPTO_TIMER_H
#define BENCH_CRYPTO_TIMER_H

#include <duet/board.h>
#include <duet/irq.h>

static uint32_t least_interval, due;

/* The most by which its handler has been late. */
static volatile uint32_t worst;

/* The intervals are uneven, so that it falls due at every phase of whatever else goes on. */
static void set_timer(void)
{
    static uint32_t count;

    do {
        due = duet_time_count() + least_interval + count++ * 37 % least_interval;
        duet_board_tick_set(due);
    } while ((int32_t)(due - duet_time_count()) <= 0);
}

static void on_timer(void *argument)
{
    uint32_t late = duet_time_count() - due;

    (void)argument;
    worst = late > worst ? late : worst;
    set_timer();
}

static void start_timer(uint32_t interval)
{
    least_interval = interval;
    duet_irq_attach(DUET_IRQ_TICK, on_timer, NULL);
    set_timer();
    duet_irq_enable(DUET_IRQ_TICK);
}

#endif
