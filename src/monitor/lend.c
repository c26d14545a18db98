/* SPDX-License-Identifier: Apache-2.0 */
/* duet_call_ns(), the only way into N-World, and the calls that go with it. */
#include <cmsis_os2.h>

#include "internal.h"

/* The monitor's one question to the kernel. A TEE has no kernel to ask. */
#pragma weak osKernelGetState

static int outcome;
static bool recalled;
static bool idle; /* the guest has yielded and has not run since */

static bool may_lend(uint32_t ps)
{
    osKernelState_t state = osKernelGetState ? osKernelGetState() : osKernelInactive;

    return duet_port_is_thread(ps) && (state == osKernelInactive || state == osKernelRunning);
}

void duet_monitor_conclude(int result)
{
    outcome = result;
    monitor_trip();
}

/* Masked. Returns what duet_call_ns() should, or 0 to go on. */
static int take_outcome(void)
{
    int result = outcome;

    outcome = 0;
    if (!result && recalled) {
        recalled = false;
        result = DUET_NS_RECALLED;
    }
    return result;
}

static int run_guest(void)
{
    for (;;) {
        /* Whatever a handler has woken goes first. */
        duet_port_switch(duet_port_lock());
        if (*duet_monitor.canary != (uintptr_t)duet_monitor.canary) {
            duet_port_stack_overflow(duet_cpu.current);
        }

        uint32_t ps = duet_port_lock();
        int result = take_outcome();

        if (!result && duet_lifecycle_is_due()) {
            idle = false;
            duet_port_unlock(ps);
            duet_lifecycle_advance();
        } else if (!result && duet_guest.running) {
            idle = false;

            uint32_t leave = duet_monitor_enter();

            if (leave != LEAVE_INTERRUPT) {
                duet_monitor_handle(leave);
            }
        } else {
            if (!result) {
                result = duet_lifecycle_is_backing_off() ? DUET_NS_BACKING_OFF : DUET_NS_STOPPED;
            }
            idle |= result == DUET_NS_IDLE;
            duet_port_unlock(ps);
            return result;
        }
    }
}

int duet_call_ns(void)
{
    if (!may_lend(duet_port_ps())) {
        return DUET_ERROR_CONTEXT;
    }

    uint32_t ps = duet_port_lock();
    bool claimed = duet_lender_claim();

    duet_port_unlock(ps);
    if (!claimed) {
        return DUET_ERROR_BUSY;
    }

    int result = run_guest();

    duet_port_lock();
    duet_lender_release();
    duet_port_unlock(ps);
    return result;
}

void duet_ns_recall(void)
{
    recalled = true;
    __asm__ volatile("" ::: "memory");
    monitor_trip();
}

bool duet_ns_has_work(void)
{
    uint32_t ps = duet_port_lock();
    uint32_t pending = SR_READ(SR_INTERRUPT) & SR_READ(SR_INTENABLE) & LOW_LINES;
    bool work = duet_lifecycle_is_due() || (duet_guest.running && (!idle || pending));

    duet_port_unlock(ps);
    return work;
}

int duet_ns_wait(void)
{
    uint32_t ps = duet_port_lock();
    int status = DUET_OK;

    if (!may_lend(ps)) {
        status = DUET_ERROR_CONTEXT;
    } else if (duet_lender_exists()) {
        status = DUET_ERROR_BUSY;
    } else if (!recalled && !duet_ns_has_work() &&
               /* Without a tick, nothing would wake the core at the end of a back-off. */
               (!duet_lifecycle_is_backing_off() || (duet_cpu.enabled & (1U << DUET_IRQ_TICK)))) {
        duet_monitor_sleep_timed(duet_monitor_sleep);
    }
    duet_port_leave(ps);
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
