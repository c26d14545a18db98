/* SPDX-License-Identifier: Apache-2.0 */
/* S-World for caller.c, with or without coprocessors declared. */
#include <duet/board.h>
#include <duet/irq.h>

#include "lender.h"
#include "services.h"
#include "touch.h"

static uint32_t due;
static volatile int32_t delay;

static void on_alarm(void *argument)
{
    (void)argument;
    delay = (int32_t)(duet_time_count() - due);
    duet_alarm_stop();
}

DUET_SERVICE(is_declared)
{
    return IS_DECLARED;
}

DUET_SERVICE(do_nothing)
{
    return DUET_OK;
}

DUET_SERVICE(use_coprocessor)
{
    touch();
    return DUET_OK;
}

DUET_SERVICE(raise_after, uint32_t counts)
{
    delay = -1;
    due = duet_time_count() + counts;
    duet_alarm_set(due);
    return DUET_OK;
}

DUET_SERVICE(response)
{
    return delay;
}

int main(void)
{
    osKernelInitialize();
    duet_irq_attach(DUET_IRQ_ALARM, on_alarm, NULL);
    duet_irq_enable(DUET_IRQ_ALARM);
    bench_lend();
    return osKernelStart();
}
