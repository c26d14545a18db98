/* SPDX-License-Identifier: Apache-2.0 */
/* duet_call_ns(), the only way into N-World, and the calls that go with it. */
#include <cmsis_os2.h>

#include "internal.h"

/* The monitor's one question to the kernel. A TEE has no kernel to ask. */
#pragma weak osKernelGetState

/* Masked, from `ps`. Returns DUET_OK if the caller may give the core away. */
static int check_caller(uint32_t ps)
{
    osKernelState_t state = osKernelGetState ? osKernelGetState() : osKernelInactive;

    if (!duet_port_is_thread(ps) || (state != osKernelInactive && state != osKernelRunning)) {
        return DUET_ERROR_CONTEXT;
    }
    return duet_lender.context ? DUET_ERROR_BUSY : DUET_OK;
}

void duet_monitor_conclude(int result)
{
    duet_lender.outcome = result;
    monitor_trip();
}

/* Masked. Returns what duet_call_ns() should, or 0 to go on. */
static int take_outcome(void)
{
    int result = duet_lender.outcome;

    duet_lender.outcome = 0;
    if (!result && duet_lender.recalled) {
        duet_lender.recalled = false;
        result = DUET_NS_RECALLED;
    }
    return result;
}

/* duet_monitor_enter() leaves most of its frame unwritten, so it could step over the canary. */
static void check_stack(void)
{
    uintptr_t sp;

    __asm__("mov %0, a1" : "=r"(sp));
    if (!monitor_stack_is_sound(sp - sizeof(struct duet_registers) - 15)) {
        duet_port_stack_overflow(duet_cpu.current);
    }
}

/* Returns masked. */
static int run_guest(void)
{
    for (;;) {
        /* Whatever a handler has woken goes first. */
        duet_port_switch(duet_port_lock());
        check_stack();

        uint32_t ps = duet_port_lock();
        int result = take_outcome();

        if (result) {
            duet_lender.idle |= result == DUET_NS_IDLE;
            return result;
        }
        duet_lender.idle = false;
        if (duet_lifecycle.wishes && duet_lifecycle_is_due()) {
            duet_lifecycle_advance(ps);
        } else if (duet_lifecycle.guest.running) {
            duet_trace_record(DUET_TRACE_GUEST_ENTER, 0, 0);

            uint32_t leave = duet_monitor_enter();

            duet_trace_record(DUET_TRACE_GUEST_LEAVE, leave, 0);
            if (leave != LEAVE_INTERRUPT) {
                duet_monitor_handle(leave);
            }
        } else {
            return duet_lifecycle.wishes ? DUET_NS_BACKING_OFF : DUET_NS_STOPPED;
        }
    }
}

int duet_call_ns(void)
{
    uint32_t ps = duet_port_lock();
    int result = check_caller(ps);

    if (result == DUET_OK) {
        duet_lender_claim();
        duet_port_unlock(ps);
        result = run_guest();
        duet_lender_release();
    }
    duet_port_unlock(ps);
    return result;
}

void duet_ns_recall(void)
{
    duet_lender.recalled = true;
    __asm__ volatile("" ::: "memory");
    monitor_trip();
}

bool duet_ns_has_work(void)
{
    uint32_t ps = duet_port_lock();
    uint32_t pending = SR_READ(SR_INTERRUPT) & SR_READ(SR_INTENABLE) & LOW_LINES;
    bool work =
        duet_lifecycle_is_due() || (duet_lifecycle.guest.running && (!duet_lender.idle || pending));

    duet_port_unlock(ps);
    return work;
}

int duet_ns_wait(void)
{
    uint32_t ps = duet_port_lock();
    int status = check_caller(ps);

    if (status == DUET_OK && !duet_lender.recalled && !duet_ns_has_work() &&
        /* Without a tick, nothing would wake the core at the end of a back-off. */
        (!duet_lifecycle.wishes || (duet_cpu.enabled & (1U << DUET_IRQ_TICK)))) {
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
