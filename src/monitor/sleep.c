/* SPDX-License-Identifier: Apache-2.0 */
/* Sleep in S-World, and the clocks that tell it from each world's work. */
#include <duet/system.h>

#include "internal.h"

static bool sleeping;
static uint64_t asleep; /* a stopwatch */

void duet_monitor_sleep_timed(void (*sleep)(void))
{
    if (duet_trace_idle()) {
        return;
    }
    /* If a service sleeps, that is N-World's time. A nested handler ends it, and does not trip. */
    if (duet_cpu.current->limit == DUET_PORT_WATCHED) {
        monitor_trip();
        sleep();
        return;
    }
    sleeping = true;
    duet_stopwatch_press(&asleep);
    sleep();
    duet_stopwatch_press(&asleep);
    sleeping = false;
}

void duet_sleep(void)
{
    uint32_t ps = duet_port_lock();

    duet_monitor_sleep_timed(duet_monitor_sleep_secure);
    duet_port_leave(ps);
}

void duet_cpu_time(duet_cpu_time_t *time)
{
    uint32_t ps = duet_port_lock();
    uint64_t normal = duet_ns_time();
    uint64_t now = duet_time_now();
    uint64_t slept = sleeping ? now - asleep : asleep;

    duet_port_unlock(ps);
    *time = (duet_cpu_time_t){.secure = now - normal - slept, .normal = normal, .asleep = slept};
}
