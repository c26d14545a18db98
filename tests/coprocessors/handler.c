/* SPDX-License-Identifier: Apache-2.0 */
/* A handler that uses a coprocessor must fault, also if the thread that it hit holds that. */
#include <stddef.h>

#include <duet/board.h>
#include <duet/irq.h>

#include "unit.h"

static volatile bool has_run;

static void handler(void *argument)
{
    (void)argument;
    unit_touch();
    has_run = true;
}

int main(void)
{
    unit_fill(1);
    duet_irq_attach(DUET_IRQ_SOFTWARE, handler, NULL);
    duet_irq_enable(DUET_IRQ_SOFTWARE);
    duet_irq_trigger(DUET_IRQ_SOFTWARE);
    while (!has_run) {
    }
    return 0;
}
