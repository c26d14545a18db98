/* SPDX-License-Identifier: Apache-2.0 */
/* duet_call_ns(), the only way into N-World, and the calls that go with it. */
#include <cmsis_os2.h>
#include <duet/board.h>
#include <duet/trace.h>

#include "entry/entry.h"
#include "exception.h"
#include "guard.h"
#include "leave.h"
#include "lender.h"
#include "lifecycle.h"
#include "services.h"
#include "sleep.h"
#include "work.h"

/* duet_monitor_enter() leaves most of its frame unwritten, so it could step over the canary. */
#define ENTER_FRAME (sizeof(struct duet_registers) + 15)

/* A TEE has no kernel to ask. */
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
    if (duet_lender) {
        duet_port_unlock_thread();
        return DUET_ERROR_BUSY;
    }
    return DUET_OK;
}

/* Masked. Returns unmasked, when the guest has left and that has been dealt with. */
static void run_guest(void)
{
    duet_trace_record(DUET_TRACE_GUEST_ENTER, 0, 0);

    uint32_t leave = duet_monitor_enter();

    duet_trace_record(DUET_TRACE_GUEST_LEAVE, leave, 0);
    if (leave != LEAVE_PREEMPTED) {
        duet_handle_leave(leave);
    }
}

/* The lender's loop. Returns masked. */
static int lend(void)
{
    for (;;) {
        duet_lender_check_stack(ENTER_FRAME);
        duet_guard_review();
        duet_port_lock();
        duet_monitor.needs_lender = false;

        int outcome = duet_lender_take_outcome();

        if (outcome) {
            return outcome;
        }
        duet_guest_has_yielded = false;
        if (duet_lifecycle_step_is_due()) {
            duet_lifecycle_step();
        } else if (duet_work_is_posted()) {
            duet_work_step();
        } else if (duet_lifecycle.info.running) {
            run_guest();
        } else {
            return duet_lifecycle.start == START_NOT_WANTED ? DUET_NS_STOPPED : DUET_NS_BACKING_OFF;
        }
    }
}

int duet_call_ns(void)
{
    int result = admit();

    if (result == DUET_OK) {
        duet_lender_begin();
        duet_port_unlock_thread();
        result = lend();
        duet_lender_end();
        duet_port_unlock_thread();
    }
    return result;
}

static bool low_interrupt_is_pending(void)
{
    if (DUET_GUEST_TIMER_IS_RELAYED) {
        duet_monitor_relay_timer();
    }
    return SR_READ(SR_INTERRUPT) & SR_READ(SR_INTENABLE) & LOW_LINES;
}

bool duet_ns_has_work(void)
{
    uint32_t ps = duet_port_lock();
    bool work =
        duet_lifecycle_step_is_due() || duet_work_is_posted() ||
        (duet_lifecycle.info.running && (!duet_guest_has_yielded || low_interrupt_is_pending()));

    duet_port_unlock(ps);
    return work;
}

/* Without a tick, nothing would wake the core at the end of a back-off. */
static bool would_oversleep(void)
{
    return duet_lifecycle.start == START_AFTER_BACKOFF &&
           !(duet_cpu.enabled & (1U << DUET_IRQ_TICK));
}

int duet_ns_wait(void)
{
    int status = admit();

    if (status == DUET_OK) {
        if (!duet_lender_is_recalled() && !duet_ns_has_work() && !would_oversleep()) {
            duet_sleep_masked(true);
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
