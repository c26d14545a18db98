/* SPDX-License-Identifier: Apache-2.0 */
/* The services of host.h, which are linked with the plain test host. */
#include "host.h"

#include <duet/board.h>
#include <duet/irq.h>
#include <duet/monitor.h>

static void on_alarm(void *unused)
{
    (void)unused;
    duet_spare_timer_stop();
    duet_ns_interrupt(HOST_ALARM_LINE);
}

DUET_SERVICE(host_alarm, uint32_t counts)
{
    if (counts == 0) {
        duet_spare_timer_stop();
    } else {
        duet_spare_timer_start(counts);
    }
    return DUET_OK;
}

DUET_SERVICE(host_tick, uint32_t on)
{
    duet_guest_configure(&(duet_guest_config_t){.guard_bound = on ? 0 : 1U << 30});
    return on ? duet_irq_enable(DUET_IRQ_TICK) : duet_irq_disable(DUET_IRQ_TICK);
}

DUET_SERVICE(host_keep_cpu, uint32_t counts)
{
    const uint32_t start = duet_time_count();
    while (duet_time_count() - start < counts) {
    }
    return DUET_OK;
}

__attribute__((constructor)) static void attach_alarm(void)
{
    duet_irq_attach(DUET_IRQ_SPARE_TIMER, on_alarm, NULL);
    duet_irq_enable(DUET_IRQ_SPARE_TIMER);
}
