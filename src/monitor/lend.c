/* SPDX-License-Identifier: Apache-2.0 */
/* duet_call_ns(), the only way into N-World, and the calls that go with it. */
#include <cmsis_os2.h>

#include "internal.h"

/* The monitor's one question to the kernel. A TEE has no kernel to ask. */
#pragma weak osKernelGetState

/* Returns DUET_OK, masked, if the caller may give the core away. */
static int admit(void)
{
    osKernelState_t (*get_state)(void) = osKernelGetState;

    if (!duet_port_is_thread(duet_port_ps())) {
        return DUET_ERROR_CONTEXT;
    }
    if (get_state) {
        osKernelState_t state = get_state();

        if (state != osKernelInactive && state != osKernelRunning) {
            return DUET_ERROR_CONTEXT;
        }
    }
    duet_port_lock();
    if (monitor->lender.context) {
        duet_port_unlock_thread();
        return DUET_ERROR_BUSY;
    }
    return DUET_OK;
}

/* Masked. Returns what duet_call_ns() should, or 0 to go on. */
static int take_outcome(void)
{
    int result = monitor->lender.outcome;

    monitor->lender.outcome = 0;
    if (!result) {
        result = monitor->lender.recall;
        monitor->lender.recall = 0;
    }
    return result;
}

/* duet_monitor_enter() leaves most of its frame unwritten, so it could step over the canary. */
static void check_stack(void)
{
    uintptr_t sp;

    __asm__("mov %0, a1" : "=r"(sp));
    if (!monitor_stack_is_sound(sp - sizeof(struct duet_registers) - 15)) {
        duet_port_stack_overflow(monitor->lender.context);
    }
}

/* Returns masked. */
static int run_guest(void)
{
    for (;;) {
        /* Whatever a handler has woken goes first. */
        duet_port_lock();
        duet_port_switch(PS_THREAD);
        check_stack();
        duet_port_lock();

        int result = take_outcome();

        if (result) {
            return result;
        }
        monitor->awake = true;
        if (monitor_is_step_due()) {
            duet_lifecycle_advance();
        } else if (monitor->info.running) {
            duet_trace_record(DUET_TRACE_GUEST_ENTER, 0, 0);

            uint32_t leave = duet_monitor_enter();

            duet_trace_record(DUET_TRACE_GUEST_LEAVE, leave, 0);
            if (leave != LEAVE_INTERRUPT) {
                duet_monitor_handle(leave);
            }
        } else {
            return monitor->wishes.any ? DUET_NS_BACKING_OFF : DUET_NS_STOPPED;
        }
    }
}

int duet_call_ns(void)
{
    int result = admit();

    if (result == DUET_OK) {
        struct duet_context *context = duet_cpu.current;

        monitor->lender.context = context;
        monitor->lender.canary = context->limit;
        context->limit = DUET_PORT_WATCHED;
        duet_stopwatch_press(&monitor->lender.time);
        result = run_guest();
        context->limit = monitor->lender.canary;
        monitor->lender.context = NULL;
        duet_stopwatch_press(&monitor->lender.time);
        duet_port_unlock_thread();
    }
    return result;
}

void duet_ns_recall(void)
{
    monitor->lender.recall = DUET_NS_RECALLED;
    monitor_trip();
}

static uint32_t pending_lines(void)
{
    return SR_READ(SR_INTERRUPT) & SR_READ(SR_INTENABLE) & LOW_LINES;
}

bool duet_ns_has_work(void)
{
    uint32_t ps = duet_port_lock();
    bool work =
        monitor_is_step_due() || (monitor->info.running && (monitor->awake || pending_lines()));

    duet_port_unlock(ps);
    return work;
}

int duet_ns_wait(void)
{
    int status = admit();

    if (status == DUET_OK) {
        if (!monitor->lender.recall && !duet_ns_has_work() &&
            /* Without a tick, nothing would wake the core at the end of a back-off. */
            (!monitor->wishes.any || (duet_cpu.enabled & (1U << DUET_IRQ_TICK)))) {
            duet_monitor_sleep_timed(true);
        }
        duet_port_switch(PS_THREAD);
    }
    return status;
}

int duet_ns_interrupt(uint32_t line)
{
    if (line >= 32 || !(((LOW_LINES & XCHAL_INTTYPE_MASK_SOFTWARE) >> line) & 1)) {
        return DUET_ERROR_PARAMETER;
    }
    SR_WRITE(SR_INTSET, 1U << line);
    return DUET_OK;
}
