/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Parking a service between any two of its instructions. Low interrupts are masked in S-World, so
 * the guard's timer, which is idle during a service, looks for them.
 *
 *   service --NMI--> sampler --rfi--> diverted --> duet_long_service_yield() --> switch --> guest
 *      ^                                 |
 *      +------------- rfi ---------------+ when that returns
 */
#include <duet/config.h>

#include "monitor/entry/monitor.inc"
#include "switch.h"

/*
 * Counts until the next sample. The guest's own timer is sampled as it falls due, so PERIOD is for
 * its other lines. A loop whose length divides a period would always be found at one place, so
 * retries vary in their lowest RETRY_BITS.
 */
#define PERIOD     5000
#define AGAIN      1000 /* an interrupt is pending, but the service cannot be parked */
#define RETRY      192  /* it was in Duet's own code */
#define RETRY_BITS 5
#define SHORTEST   96   /* a second NMI inside this one's handler would destroy its return address */

/* Goes to `otherwise` unless first <= value < end. Changes a2. */
.macro require_between value, first, end, otherwise
    movi    a2, \first
    bltu    \value, a2, \otherwise
    movi    a2, \end
    bgeu    \value, a2, \otherwise
.endm

/* A timer that has only just fallen due gives a small negative span, and so the shortest. */
.macro plan_sample span, scratch
    rsr     \span, SR_CCOMPARE0 + DUET_GUEST_TIMER
    rsr.ccount \scratch
    sub     \span, \span, \scratch
    addi    \span, \span, SHORTEST
    movi    \scratch, PERIOD
    bltu    \span, \scratch, 1f
    mov     \span, \scratch
1:  movi    \scratch, SHORTEST
    bgeu    \span, \scratch, 2f
    mov     \span, \scratch
2:  board_guard_start \span, \scratch
.endm

    .text

/*
 * Finds:  the NMI's handler, which has hit S-World; a3 = the address that it will return to.
 * Leaves: a3 = where it is to go instead. Changes a1 and a2.
 */
function duet_long_sampler
    relay_guest_timer a1
    rsr.interrupt a1
    rsr.intenable a2
    and     a1, a1, a2
    movi    a2, LOW_LINES
    bany    a1, a2, .Lpending
    plan_sample a1, a2
    ret

.Lpending:
    movi    a2, AGAIN
    board_guard_start a2, a1

    /* Only the service itself is parked: no handler, no other thread, and nothing that masks. */
    sr_read a1, SR_EPS(XCHAL_NMILEVEL)
    movi    a2, PS_THREAD
    bne     a1, a2, .Lleave_it
    sr_read a1, SR_EXCSAVE(XCHAL_NMILEVEL)
    require_between a1, duet_long_stack, duet_long_stack+DUET_LONG_SERVICE_STACK_SIZE, .Lleave_it

    /* Duet's own code may be in the midst of a kernel call, or of parking. */
    require_between a3, duet_library_start, duet_library_end, .Ldivert
    movi    a1, .Lretries
    l32i    a2, a1, 0
    addi    a2, a2, 1
    s32i    a2, a1, 0
    extui   a2, a2, 0, RETRY_BITS
    movi    a1, RETRY
    add     a2, a2, a1
    board_guard_start a2, a1
.Lleave_it:
    ret

.Ldivert:
    movi    a1, .Ldiverted_from
    s32i    a3, a1, 0
    movi    a3, .Ldiverted
    ret

/*
 * Finds:  the service, with all its registers but the PC.
 * Leaves: in the service, where it was.
 */
.Ldiverted:
    addi    a1, a1, -REGISTERS_FRAME
    save_scratch 0
    movi    a2, .Ldiverted_from
    l32i    a2, a2, 0
    s32i    a2, a1, REGISTERS_PC
    call0   duet_long_service_yield

    restore_optional a1, 0, a2
    rsil    a2, DUET_KERNEL_INTLEVEL
    wsr     a2, SR_EPS(TOP_LEVEL)
    restore_sr SR_EPC(TOP_LEVEL), a1, REGISTERS_PC, a2
    restore_scratch 0
    addi    a1, a1, REGISTERS_FRAME
    rfi     TOP_LEVEL
end duet_long_sampler

/* void duet_long_switch(uint32_t **own, uint32_t *other); see switch.h. */
function duet_long_switch
    addi    a1, a1, -SWITCH_FRAME
    s32i    a0, a1, 0
    .irp n, 12, 13, 14, 15
    s32i    a\n, a1, 4 * (\n - 11)
    .endr
    s32i    a1, a2, 0
    mov     a1, a3
    l32i    a0, a1, 0
    .irp n, 12, 13, 14, 15
    l32i    a\n, a1, 4 * (\n - 11)
    .endr
    addi    a1, a1, SWITCH_FRAME
    ret
end duet_long_switch

#if KEEPS_MODES
function duet_long_park
    addi    a1, a1, -REGISTERS_FRAME
    s32i    a0, a1, 0
    save_optional a1, 0, a4
    call0   duet_long_switch
    restore_optional a1, 0, a4
    l32i    a0, a1, 0
    addi    a1, a1, REGISTERS_FRAME
    ret
end duet_long_park
#endif

    .bss
    .balign 4
.Ldiverted_from:
    .space  4
.Lretries:
    .space  4
