/* SPDX-License-Identifier: Apache-2.0 */
#include "sleep.h"

#include <duet/monitor.h>
#include <duet/system.h>
#include <duet/time.h>
#include <duet/trace.h>

#include "entry/entry.h"
#include "lender.h"

static bool sleeping;
static uint64_t sleeping_since;
static uint64_t time_asleep; /* before that */

static void sleep_once(bool low_wakes)
{
    duet_monitor_sleep(low_wakes);
    /* A relayed timer was enabled to end the sleep, and must not go on to interrupt a thread. */
    if (RELAYED_LINES && low_wakes) {
        SR_WRITE(SR_INTENABLE, SR_READ(SR_INTENABLE) & ~(uint32_t)RELAYED_LINES);
    }
}

void duet_sleep_masked(bool low_wakes)
{
    if (duet_trace_idle()) {
        return;
    }
    /* If a service sleeps, that is N-World's time. */
    if (duet_cpu.current == duet_lender) {
        sleep_once(low_wakes);
        return;
    }
    sleeping = true;
    sleeping_since = duet_time_now();
    sleep_once(low_wakes);
    time_asleep += duet_time_now() - sleeping_since;
    sleeping = false;
}

void duet_sleep(void)
{
    uint32_t ps = duet_port_lock();

    duet_sleep_masked(false);
    duet_irq_unlock(ps);
}

void duet_cpu_time(duet_cpu_time_t *time)
{
    uint32_t ps = duet_port_lock();

    time->normal = duet_ns_time();

    uint64_t now = duet_time_now();

    time->asleep = time_asleep + (sleeping ? now - sleeping_since : 0);
    time->secure = now - time->normal - time->asleep;
    duet_port_unlock(ps);
}
