/* SPDX-License-Identifier: Apache-2.0 */
/* Sleep in S-World. */
#include <duet/system.h>

#include "internal.h"

void duet_monitor_sleep_timed(uint32_t low_wakes)
{
    if (duet_trace_idle()) {
        return;
    }
    /* If a service sleeps, that is N-World's time. A nested handler ends it, and does not trip. */
    if (duet_cpu.current == monitor->lender.context) {
        monitor_trip();
        duet_monitor_sleep(low_wakes);
        return;
    }
    monitor->sleeping = true;
    duet_stopwatch_press(&monitor->asleep);
    duet_monitor_sleep(low_wakes);
    duet_stopwatch_press(&monitor->asleep);
    monitor->sleeping = false;
}

void duet_sleep(void)
{
    uint32_t ps = duet_port_lock();

    duet_monitor_sleep_timed(false);
    duet_irq_unlock(ps);
}
