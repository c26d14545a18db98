/* SPDX-License-Identifier: Apache-2.0 */
/* Deciding what becomes of a guest that has left for any reason but an interrupt. */
#include "internal.h"
#include "range.h"

/* Causes 2, 3, 12 to 18, 20, 24 to 26, 28 and 29: memory refused an access. */
#define MEMORY_CAUSES 0x3717f00cU

/* Makes the saved registers what the fast exit of an SSC leaves. */
static void finish_ssc(struct duet_registers *guest)
{
    guest->a[0] = guest->sar = 0;
    /* Volatile, so that it does not become the library's slower memset(). */
    for (volatile uint32_t *a = &guest->a[3]; a <= &guest->a[11]; a++) {
        *a = 0;
    }
    guest->ps &= ~(uint32_t)PS_EXCM;
}

/* The guest's kernel may deal with its own tasks, unless they reach for secure memory. */
static bool is_violation(uint32_t cause, uint32_t ps, uint32_t address)
{
    return cause < 32 && ((MEMORY_CAUSES >> cause) & 1) &&
           (!(ps & PS_RING_MASK) ||
            duet_range_contains(DUET_SECURE_BASE, DUET_SECURE_SIZE, address, 1));
}

void duet_monitor_handle(uint32_t leave)
{
    struct duet_registers *guest = &monitor->guest;
    uint32_t address = SR_READ(SR_EXCVADDR);
    uint32_t cause = SR_READ(SR_EXCCAUSE);

    if (leave == LEAVE_EXCEPTION) {
        if (cause == CAUSE_LEVEL1_INTERRUPT) {
            guest->pc = monitor->interrupt_vector;
            return;
        }
        if (guest->a[2] - DUET_SSC_BASE < DUET_SSC_COUNT && cause == CAUSE_SYSCALL) {
            /* The vector serves every SSC from ring 0. */
            guest->a[2] = (uint32_t)DUET_ERROR_DENIED;
            guest->pc += 3;
            leave = LEAVE_SSC;
        } else if (!is_violation(cause, guest->ps, address) && monitor->exception_vector) {
            guest->pc = monitor->exception_vector;
            return;
        }
    }
    if (leave == LEAVE_SSC) {
        finish_ssc(guest);
    } else if (leave == LEAVE_GUARD) {
        duet_lifecycle_end(DUET_CAUSE_GUARD, 0, DUET_NS_VIOLATED, "it held a mid interrupt back");
    } else {
        if (leave == LEAVE_DEBUG) {
            cause = DUET_CAUSE_DEBUG;
            address = 0;
        }
        duet_lifecycle_end(cause, address, DUET_NS_CRASHED, duet_port_cause_name(cause));
    }
}
