/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The thread inside duet_call_ns(). The port calls in here whenever it loses or regains the core,
 * which is what keeps N-World's clock.
 */
#include "internal.h"

static struct {
    struct duet_context *context; /* NULL while there is none */
    void (*resume)(void);         /* its own, while it is switched out */
    uint32_t resume_ps;
    uint64_t time; /* N-World's time, less the present moment while the lender has the core */
} lender;

bool duet_lender_exists(void)
{
    return lender.context;
}

bool duet_lender_claim(void)
{
    if (lender.context) {
        return false;
    }
    lender.context = duet_cpu.current;
    duet_monitor.canary = lender.context->limit;
    lender.context->limit = DUET_PORT_WATCHED;
    lender.time -= duet_time_now();
    return true;
}

void duet_lender_release(void)
{
    lender.time += duet_time_now();
    lender.context->limit = duet_monitor.canary;
    lender.context = NULL;
}

void duet_world_stack_alert(struct duet_context *context)
{
    uintptr_t canary = (uintptr_t)duet_monitor.canary;

    if (context != lender.context || *duet_monitor.canary != canary ||
        context->registers.a[1] <= canary) {
        duet_port_stack_overflow(context);
    }
    lender.time += duet_time_now();
    lender.resume = context->resume;
    lender.resume_ps = context->resume_ps;
    context->resume = duet_monitor_switch_in;
    context->resume_ps = PS_LOCKED;
    monitor_trip();
}

void duet_monitor_lender_returns(void)
{
    lender.context->resume = lender.resume;
    lender.context->resume_ps = lender.resume_ps;
    lender.time -= duet_time_now();
}

uint64_t duet_ns_time(void)
{
    uint32_t ps = duet_port_lock();
    uint64_t time = lender.time + (duet_cpu.current == lender.context ? duet_time_now() : 0);

    duet_port_unlock(ps);
    return time;
}
