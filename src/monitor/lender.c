/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The thread inside duet_call_ns(). The port calls in here whenever it loses or regains the core,
 * which is what keeps N-World's clock.
 */
#include "internal.h"

struct duet_lender duet_lender;

void duet_stopwatch_press(uint64_t *stopwatch)
{
    *stopwatch = duet_time_now() - *stopwatch;
}

void duet_lender_claim(void)
{
    struct duet_context *context = duet_cpu.current;

    duet_lender.context = context;
    duet_monitor.canary = context->limit;
    context->limit = DUET_PORT_WATCHED;
    duet_stopwatch_press(&duet_lender.time);
}

void duet_lender_release(void)
{
    duet_lender.context->limit = duet_monitor.canary;
    duet_lender.context = NULL;
    duet_stopwatch_press(&duet_lender.time);
}

void duet_world_stack_alert(struct duet_context *context)
{
    if (context != duet_lender.context || !monitor_stack_is_sound(context->registers.a[1])) {
        duet_port_stack_overflow(context);
    }
    duet_lender.resume = context->resume;
    duet_lender.resume_ps = context->resume_ps;
    context->resume = duet_monitor_switch_in;
    context->resume_ps = PS_LOCKED;
    monitor_trip();
    duet_stopwatch_press(&duet_lender.time);
}

void duet_monitor_lender_returns(void)
{
    struct duet_context *context = duet_lender.context;

    context->resume = duet_lender.resume;
    context->resume_ps = duet_lender.resume_ps;
    duet_stopwatch_press(&duet_lender.time);
}

uint64_t duet_ns_time(void)
{
    uint32_t ps = duet_port_lock();
    uint64_t time = duet_lender.time;

    if (duet_cpu.current == duet_lender.context) {
        duet_stopwatch_press(&time);
    }
    duet_port_unlock(ps);
    return time;
}
