/* SPDX-License-Identifier: Apache-2.0 */
/* The alarm and the loss of the CPU, for the worlds that own the core. */
#include <duet/board.h>

#include "suite.h"

#ifdef DUET_IRQ_SPARE_TIMER
const uint32_t alarm_return_instructions = 200;

static void (*alarm_handler)(void);

static void on_alarm(void *unused)
{
    (void)unused;
    duet_spare_timer_stop();
    alarm_handler();
}

void alarm_open(void (*handler)(void))
{
    alarm_handler = handler;
    duet_spare_timer_stop();
    CHECK_EQ(duet_irq_attach(DUET_IRQ_SPARE_TIMER, on_alarm, NULL), DUET_OK);
    CHECK_EQ(duet_irq_enable(DUET_IRQ_SPARE_TIMER), DUET_OK);
}

void alarm_start(uint32_t counts)
{
    const uint32_t state = duet_irq_lock();
    duet_spare_timer_start(counts);
    duet_irq_unlock(state);
}

void alarm_close(void)
{
    duet_irq_disable(DUET_IRQ_SPARE_TIMER);
}
#endif

void withhold_cpu(uint32_t counts)
{
    const uint32_t state = duet_irq_lock();
    spin_counts(counts);
    duet_irq_unlock(state);
}
