/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The thread inside duet_call_ns(). The port calls in here whenever it loses the core, and it
 * regains the core by way of switch.S. That is what keeps N-World's clock.
 */
#include "internal.h"

void duet_world_stack_alert(struct duet_context *context)
{
    if (context != monitor->lender.context || !monitor_stack_is_sound(context->registers.a[1])) {
        duet_port_stack_overflow(context);
    }
    monitor->lender.resume = context->resume;
    monitor->lender.resume_ps = context->resume_ps;
    context->resume = duet_monitor_switch_in;
    context->resume_ps = PS_LOCKED;
    monitor_trip();
    duet_stopwatch_press(&monitor->lender.time);
}
