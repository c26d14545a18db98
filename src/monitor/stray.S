/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Levels above EXCM, which nothing masks in the monitor: the guard's NMI, and the high interrupts
 * and debug exceptions that a guest can provoke.
 *
 * In N-World, any but the guard's routine sample makes the guest leave, which silences its source.
 *
 * In S-World it is a stray. The handler silences it and returns, but leaves secure values in the
 * level's EPC and EPS, and the guard stopped. So it trips the SSC exit, and if it has hit one of
 * the short paths that end in the guest, it sends it to one that scrubs and restarts the guard.
 */
#include "monitor.inc"

#define DEBUGCAUSE_BREAK_SHIFT 3

/* Each level keeps a0, a2 and a3 here; its a1 is in EXCSAVE. */
#define KEPT(level) (12 * ((level) - 4))

.macro keep level
    load_address a1, .Lkept
    s32i    a0, a1, KEPT(\level)
    s32i    a2, a1, KEPT(\level) + 4
    s32i    a3, a1, KEPT(\level) + 8
.endm

/*
 * The guard samples. A mid interrupt that is pending while the guest runs may just have met a
 * short masked section; if it still is after the grace period, the guest is holding it back, and
 * this runs on with the guest's registers as they were.
 */
.macro sample
    load_address a1, duet_cpu
    save_list a1, GUEST, 2, 3
    rsr.interrupt a2
    l32i    a3, a1, CPU_ENABLED
    and     a2, a2, a3
    l32i    a3, a1, GUARD_PERIOD
    beqz    a2, 1f
    l32i    a3, a1, GUARD_SUSPECTS
    bnez    a3, 2f
    l32i    a3, a1, GUARD_GRACE
1:  s32i    a2, a1, GUARD_SUSPECTS
    board_guard_start a3, a2
    restore_list a1, GUEST, 2, 3
    sr_read a1, SR_EXCSAVE(XCHAL_NMILEVEL)
    rfi     XCHAL_NMILEVEL
2:  restore_list a1, GUEST, 2, 3
.endm

/* A break instruction in secure code is no doing of the guest's. Finds: a3 = its address. */
.macro report_if_break
    rsr.debugcause a2
    extui   a2, a2, DEBUGCAUSE_BREAK_SHIFT, 2 /* break and break.n */
    beqz    a2, 1f
    movi    a2, CAUSE_DEBUG
    j       duet_port_enter_fault
1:
.endm

.macro high_level level
    .if \level <= XCHAL_NMILEVEL
    vector  level\level
    sr_write a1, SR_EXCSAVE(\level)
    j       .Llevel\level

    .text
.Llevel\level:
    sr_read a1, SR_EPS(\level)
    bbci    a1, PS_NSM_BIT, .Lstray\level
    .set    .Lreason, LEAVE_INTERRUPT
    .if \level == XCHAL_NMILEVEL
    sample
    .set    .Lreason, LEAVE_GUARD
    .elseif \level == XCHAL_DEBUGLEVEL
    .set    .Lreason, LEAVE_DEBUG
    .endif
    save_guest
    leave_from \level, .Lreason, duet_monitor_leave_armed

.Lstray\level:
    keep    \level
    sr_read a3, SR_EPC(\level)
    .if \level == XCHAL_NMILEVEL
    board_guard_stop a2
    call0   .Ldivert
    .else
    .if \level == XCHAL_DEBUGLEVEL
    report_if_break
    .endif
    call0   .Lsilence
    .endif
    sr_write a3, SR_EPC(\level)
    l32i    a0, a1, KEPT(\level)
    l32i    a2, a1, KEPT(\level) + 4
    l32i    a3, a1, KEPT(\level) + 8
    sr_read a1, SR_EXCSAVE(\level)
    rfi     \level
    .endif
.endm

    .irp level, 4, 5, 6, 7
    high_level \level
    .endr

    .text

/*
 * Finds:  a3 = the address that a stray hit.
 * Leaves: a3 = where to go on; a1 = .Lkept. Changes a2.
 */
    .balign 4
.Ldivert:
    load_address a1, duet_cpu
    s32i    a1, a1, TRIPWIRE
    movi    a1, .Ldiversions - 12
1:  addi    a1, a1, 12
    l32i    a2, a1, 4
    bgeu    a3, a2, 1b
    l32i    a2, a1, 0
    bltu    a3, a2, 1b
    l32i    a2, a1, 8
    movnez  a3, a2, a2
    load_address a1, .Lkept
    ret

/* The same, after silencing every source that the guest controls. */
    .balign 4
.Lsilence:
    rsr.intenable a2
    movi    a1, LOW_LINES | MID_LINES
    and     a2, a2, a1
    wsr.intenable a2
    movi    a2, 0
    wsr.icountlevel a2
    disarm_breakpoints a2
    isync
    j       .Ldivert

    .bss
    .balign 4
.Lkept:
    .space  KEPT(8)

    .section .rodata
    .balign 4
.Ldiversions: /* first address, end, destination or 0 to stay */
    .word   duet_resume_end, 0xffffffff, 0 /* Nearly all code, so that the search is short. */
    .word   duet_vector_kernel, duet_vector_kernel + 1, duet_vector_user_slowly
    .word   duet_vector_user, duet_forward, duet_vector_user_slowly
    .word   duet_forward, duet_forward_end, duet_forward_slowly
    .word   duet_ssc_exit, duet_ssc_exit_slowly, duet_ssc_exit_slowly
    .word   duet_resume, duet_resume_end, duet_resume
    .word   0, 0xffffffff, 0 /* No code lies at the very last address. */
