/* SPDX-License-Identifier: Apache-2.0 */
/*
 * N-World's time is the time for which the lender has the core. It loses the core in entry/switch.S
 * or through the port's stack alert, and regains it by way of duet_lender_regain_core().
 */
#include "lender.h"

#include <duet/monitor.h>
#include <duet/time.h>

#include "entry/entry.h"

/* Soon, as the guest may have had an interrupt waiting for as long as the lender was away. */
#define FIRST_SAMPLE 200

struct duet_context *duet_lender;

static int conclusion; /* for duet_call_ns() to return, or 0 */
static bool recalled;

/* The counts in which no lender had the core, up to the last time that one gained it. */
static uint64_t time_away;

void duet_lender_regain_core(void)
{
    time_away += duet_time_now() - duet_monitor.lender.lost_core_at;
    if (duet_monitor.service_sampler) {
        duet_guard_start(FIRST_SAMPLE);
    }
}

uint64_t duet_ns_time(void)
{
    uint32_t ps = duet_port_lock();
    bool has_core = duet_cpu.current == duet_lender;
    uint64_t time = (has_core ? duet_time_now() : duet_monitor.lender.lost_core_at) - time_away;

    duet_port_unlock(ps);
    return time;
}

void duet_lender_begin(void)
{
    duet_lender = duet_cpu.current;
    duet_monitor.lender.canary = duet_lender->limit;
    duet_lender->limit = DUET_PORT_WATCHED;
    duet_lender_regain_core();
}

void duet_lender_end(void)
{
    duet_lender->limit = duet_monitor.lender.canary;
    duet_lender = NULL;
    duet_monitor.lender.lost_core_at = duet_time_now();
}

void duet_lender_conclude(int outcome)
{
    conclusion = outcome;
    duet_lender_summon();
}

void duet_ns_recall(void)
{
    recalled = true;
    duet_lender_summon();
}

bool duet_lender_is_recalled(void)
{
    return recalled;
}

int duet_lender_take_outcome(void)
{
    int outcome = conclusion;

    conclusion = 0;
    if (!outcome && recalled) {
        recalled = false;
        outcome = DUET_NS_RECALLED;
    }
    return outcome;
}

static bool stack_reaches(uintptr_t sp)
{
    const uint32_t *canary = duet_monitor.lender.canary;

    return *canary == (uintptr_t)canary && sp > (uintptr_t)canary;
}

void duet_lender_check_stack(uint32_t room)
{
    uintptr_t sp;

    __asm__("mov %0, a1" : "=r"(sp));
    if (!stack_reaches(sp - room)) {
        duet_port_stack_overflow(duet_lender);
    }
}

uint32_t *duet_lender_swap_stack_limit(uint32_t *limit)
{
    uint32_t *old = duet_monitor.lender.canary;

    duet_monitor.lender.canary = limit;
    duet_monitor.needs_scrub = true;
    return old;
}

/* The lender's limit is DUET_PORT_WATCHED, so the port calls this whenever it switches that out. */
void duet_world_stack_alert(struct duet_context *context)
{
    if (context != duet_lender || !stack_reaches(context->registers.a[1])) {
        duet_port_stack_overflow(context);
    }
    duet_monitor.lender.resume = context->resume;
    duet_monitor.lender.resume_ps = context->resume_ps;
    context->resume = duet_monitor_switch_in;
    context->resume_ps = PS_LOCKED;
    duet_monitor.needs_scrub = true;
    duet_monitor_silence();
    duet_monitor.lender.lost_core_at = duet_time_now();
}
