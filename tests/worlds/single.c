/* SPDX-License-Identifier: Apache-2.0 */
/* The single-OS configuration: no monitor, and the low interrupts are the kernel's own. */
#include <cmsis_os2.h>
#include <duet/irq.h>
#include <duet/monitor.h>
#include <duet/system.h>

#include "check.h"
#include "stage.h"

#pragma weak duet_call_ns

static void on_interrupt(void *thread)
{
    osThreadFlagsSet(thread, 1U << (read_ps() & PS_INTLEVEL));
}

static void one_kernel_serves_every_level(void)
{
    static const uint32_t lines[] = {LOW_LINE, DUET_IRQ_SOFTWARE, DUET_IRQ_SOFTWARE_HIGH};
    static const uint32_t levels[] = {1, 2, TOP_LEVEL};

    CHECK(!duet_call_ns);
    CHECK_EQ(read_ps() & (PS_NSM | PS_INTLEVEL), 0);
    for (uint32_t i = 0; i < 3; i++) {
        CHECK_EQ(duet_irq_attach(lines[i], on_interrupt, osThreadGetId()), DUET_OK);
        CHECK_EQ(duet_irq_enable(lines[i]), DUET_OK);
        CHECK_EQ(duet_irq_trigger(lines[i]), DUET_OK);
        CHECK_EQ(osThreadFlagsWait(0xff, osFlagsWaitAny, 2), 1U << levels[i]);
    }
}

static void run(void *argument)
{
    (void)argument;
    RUN(one_kernel_serves_every_level);
    duet_exit(check_finish());
}

int main(void)
{
    osKernelInitialize();
    osThreadNew(run, NULL, NULL);
    return osKernelStart();
}
