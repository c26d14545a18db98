/* SPDX-License-Identifier: Apache-2.0 */
#include <duet/guard.h>

#include "rig.h"

struct timer level2 = {.channel = TIMER_CHANNEL(2), .line = LEVEL2_LINE, .witness = &in_level2};
struct timer level3 = {.channel = TIMER_CHANNEL(4), .line = LEVEL3_LINE, .witness = &in_level3};

static void set(struct timer *timer, uint32_t due)
{
    timer->due = due;
    duet_device_write(timer->channel + CHANNEL_COMPARE, due);
    if (timer->announced) {
        duet_guard_expect(timer->line, due);
    }
}

static void on_timer(void *argument)
{
    uint32_t now = duet_time_count();
    struct timer *timer = argument;

    /* A handler that ran without its cause would show as an enormous delay. */
    if (now - timer->due > timer->worst_delay) {
        timer->worst_delay = now - timer->due;
    }
    timer->served++;
    if (timer->period) {
        set(timer, now + timer->period);
    } else {
        timer_stop(timer);
    }
    if (timer->also) {
        timer->also();
    }
    witness_visit(timer->witness, NULL);
}

void timers_init(void)
{
    duet_irq_attach(level2.line, on_timer, &level2);
    duet_irq_attach(level3.line, on_timer, &level3);
    duet_irq_enable(level2.line);
    duet_irq_enable(level3.line);
}

void timer_start(struct timer *timer, uint32_t delay, uint32_t period, void (*also)(void))
{
    timer->period = period;
    timer->also = also;
    timer->served = timer->worst_delay = 0;
    set(timer, duet_time_count() + delay);
}

void timer_stop(struct timer *timer)
{
    duet_device_write(timer->channel + CHANNEL_STOP, 0);
}
