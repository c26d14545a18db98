/* SPDX-License-Identifier: Apache-2.0 */
#include "exception.h"

#include <duet/segments.h>

#include "guard.h"
#include "leave.h"
#include "lifecycle.h"
#include "postmortem.h"
#include "state.h"
#include "vectors.h"

enum {
    /* The values of EXCCAUSE that say that memory refused an access. */
    CAUSE_FETCH_ERROR = 2,
    CAUSE_LOAD_STORE_ERROR = 3,
    CAUSE_FIRST_BUS_ERROR = 12,
    CAUSE_FETCH_TLB_PRIVILEGE = 18, /* after the bus errors and the fetch's other TLB causes */
    CAUSE_FETCH_PROHIBITED = 20,
    CAUSE_LOAD_STORE_TLB_MISS = 24,
    CAUSE_LOAD_STORE_TLB_PRIVILEGE = 26,
    CAUSE_LOAD_PROHIBITED = 28,
    CAUSE_STORE_PROHIBITED = 29,
};

static struct duet_registers *const guest = &duet_monitor.guest;

static bool is_refused_access(uint32_t cause)
{
    switch (cause) {
    case CAUSE_FETCH_ERROR:
    case CAUSE_LOAD_STORE_ERROR:
    case CAUSE_FIRST_BUS_ERROR ... CAUSE_FETCH_TLB_PRIVILEGE:
    case CAUSE_FETCH_PROHIBITED:
    case CAUSE_LOAD_STORE_TLB_MISS ... CAUSE_LOAD_STORE_TLB_PRIVILEGE:
    case CAUSE_LOAD_PROHIBITED:
    case CAUSE_STORE_PROHIBITED:
        return true;
    default:
        return false;
    }
}

/* The guest's kernel may deal with its own tasks, unless they reach for secure memory. */
static bool is_fatal(uint32_t cause, uint32_t address)
{
    if (guest->ps & PS_RING_MASK) {
        return is_refused_access(cause) && duet_address_is_secure(address);
    }
    return is_refused_access(cause) || duet_postmortem_code_is_overrun();
}

static void crash(uint32_t cause, uint32_t address)
{
    duet_lifecycle_end(DUET_NS_CRASHED, cause, address,
                       cause == CAUSE_LEVEL1_INTERRUPT ? "it has no vector for a low interrupt"
                                                       : duet_postmortem_reason(cause));
}

/* Makes the saved registers what the fast exit of an SSC leaves. */
static void finish_ssc(void)
{
    guest->a[0] = guest->sar = 0;
    /* Volatile, so that it does not become the library's slower memset(). */
    for (volatile uint32_t *a = &guest->a[3]; a <= &guest->a[11]; a++) {
        *a = 0;
    }
    guest->ps &= ~(uint32_t)PS_EXCM;
}

static void handle_exception(void)
{
    uint32_t cause = SR_READ(SR_EXCCAUSE);
    uint32_t address = SR_READ(SR_EXCVADDR);
    uint32_t vector = duet_vector_for(cause, guest->ps);

    if (cause == CAUSE_SYSCALL && guest->a[2] - DUET_SSC_BASE < DUET_SSC_COUNT) {
        /* The vector serves every SSC from ring 0, so this one is a task's. */
        guest->a[2] = (uint32_t)DUET_ERROR_DENIED;
        guest->pc += SYSCALL_SIZE;
        finish_ssc();
    } else if (is_fatal(cause, address) || vector == DUET_NO_VECTOR) {
        crash(cause, address);
    } else {
        guest->pc = vector;
    }
}

static void handle_double_exception(void)
{
    if (guest->pc == DUET_NO_VECTOR) {
        guest->pc = SR_READ(SR_EPC(1));
        crash(CAUSE_LEVEL1_INTERRUPT, 0);
    } else {
        crash(SR_READ(SR_EXCCAUSE), SR_READ(SR_EXCVADDR));
    }
}

void duet_handle_leave(uint32_t leave)
{
    switch (leave) {
    case LEAVE_SSC:
        finish_ssc();
        break;
    case LEAVE_EXCEPTION:
        handle_exception();
        break;
    case LEAVE_DOUBLE:
        handle_double_exception();
        break;
    case LEAVE_DEBUG:
        crash(DUET_CAUSE_DEBUG, 0);
        break;
    case LEAVE_HELD_BACK:
    case LEAVE_GUARD_ONLY:
        if (duet_guard_judge(leave == LEAVE_HELD_BACK)) {
            duet_lifecycle_violation();
        }
        break;
    default:
        break;
    }
}
