/* SPDX-License-Identifier: Apache-2.0 */
/* The clocks that tell each world's work from the other's, and from sleep. */
#include "internal.h"

extern inline void duet_stopwatch_press(uint64_t *stopwatch);

uint64_t duet_ns_time(void)
{
    uint32_t ps = duet_port_lock();
    uint64_t time = monitor->lender.time;

    if (duet_cpu.current == monitor->lender.context) {
        duet_stopwatch_press(&time);
    }
    duet_port_unlock(ps);
    return time;
}

void duet_cpu_time(duet_cpu_time_t *time)
{
    uint32_t ps = duet_port_lock();

    time->normal = duet_ns_time();
    time->asleep = monitor->asleep;
    if (monitor->sleeping) {
        duet_stopwatch_press(&time->asleep);
    }
    time->secure = time->normal + time->asleep;
    duet_stopwatch_press(&time->secure);
    duet_port_unlock(ps);
}
