/* SPDX-License-Identifier: Apache-2.0 */
/* Plays a known sequence with guest.c, for test_trace.py to find in the timeline. */
#include <duet/board.h>
#include <duet/irq.h>
#include <duet/schedule.h>
#include <duet/system.h>
#include <duet/trace.h>

#include "services.h"

static osThreadId_t urgent;

static void on_timer(void *argument)
{
    (void)argument;
    duet_spare_timer_stop();
    osThreadFlagsSet(urgent, 1);
}

DUET_SERVICE(interrupt_in, uint32_t counts)
{
    duet_spare_timer_start(counts);
    return DUET_OK;
}

DUET_SERVICE(digits, uint32_t a, uint32_t b, uint32_t c, uint32_t d, uint32_t e)
{
    return (int32_t)((((a * 10 + b) * 10 + c) * 10 + d) * 10 + e);
}

static void work(void *argument)
{
    (void)argument;
    for (;;) {
        osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
        duet_trace_mark("woken <&>");
        spin(URGENT_COUNTS);
    }
}

static void on_end(const duet_guest_info_t *guest)
{
    duet_exit(guest->last_end.outcome == DUET_NS_EXITED ? guest->last_end.exit_code : 1);
}

int main(void)
{
    osKernelInitialize();
    urgent = osThreadNew(work, NULL, &(osThreadAttr_t){.name = "urgent"});
    duet_irq_attach(DUET_IRQ_SPARE_TIMER, on_timer, NULL);
    duet_irq_enable(DUET_IRQ_SPARE_TIMER);
    duet_schedule_idle(&(duet_lender_t){.on_end = on_end});
    return osKernelStart();
}
