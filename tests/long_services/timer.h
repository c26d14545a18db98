/* SPDX-License-Identifier: Apache-2.0 */
/* For a guest without a kernel: an interrupt at uneven intervals. */
#ifndef TESTS_LONG_SERVICES_TIMER_H
#define TESTS_LONG_SERVICES_TIMER_H

#include <duet/board.h>
#include <duet/irq.h>

static volatile uint32_t interrupts;
static void (*volatile on_interrupt)(void);

static void on_timer(void *argument)
{
    (void)argument;
    interrupts++;
    if (on_interrupt) {
        on_interrupt();
    }

    /* The timer fires only on equality, and S-World may take the core between these steps. */
    uint32_t due;

    do {
        due = duet_time_count() + 3000 + interrupts * 37 % 2000;
        duet_board_tick_set(due);
    } while ((int32_t)(due - duet_time_count()) <= 0);
}

static inline void start_timer(void)
{
    duet_irq_attach(DUET_IRQ_TICK, on_timer, NULL);
    on_timer(NULL);
    duet_irq_enable(DUET_IRQ_TICK);
}

#endif
