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

#define DEBUGCAUSE_BREAKS 0x18 /* the break and break.n instructions */

/* Finds: the guest's a2 and a3 saved; a1 = &duet_cpu. */
.macro leave_from level, reason
    save_guest_position \level
    movi    a2, \reason
    j       duet_monitor_save_and_leave
.endm

/*
 * The guard samples. A mid interrupt that is pending while the guest runs may just have met a
 * short masked section; if it still is after the grace period, the guest is holding it back.
 */
.macro sample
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
2:  leave_from XCHAL_NMILEVEL, LEAVE_GUARD
.endm

.macro silence level
    .if \level == XCHAL_NMILEVEL
    board_guard_stop a2
    .elseif \level == XCHAL_DEBUGLEVEL
    rsr.debugcause a2
    movi    a3, DEBUGCAUSE_BREAKS
    bnone   a2, a3, 1f
    j       .Lsecure_break
1:  movi    a2, 0
    wsr.icountlevel a2
    disarm_breakpoints a2
    isync
    .else
    rsr.intenable a2
    movi    a3, LOW_LINES | MID_LINES
    and     a2, a2, a3
    wsr.intenable a2
    .endif
.endm

.macro high_level level
    .if \level <= XCHAL_NMILEVEL
    vector  level\level
    sr_write a1, SR_EXCSAVE(\level)
    sr_read a1, SR_EPS(\level)
    bbci    a1, PS_NSM_BIT, 1f
    movi    a1, duet_cpu
    save_list a1, GUEST, 2, 3
    j       .Lin_guest\level
1:  j       .Lstray\level

    .text
.Lin_guest\level:
    .if \level == XCHAL_NMILEVEL
    sample
    .elseif \level == XCHAL_DEBUGLEVEL
    leave_from \level, LEAVE_DEBUG
    .else
    leave_from \level, LEAVE_INTERRUPT
    .endif

.Lstray\level:
    .set    .Lscratch, STRAY_SCRATCH + 16 * (\level - 4)
    movi    a1, duet_cpu
    save_list a1, .Lscratch, 0, 2, 3
    silence \level
    sr_read a2, SR_EPC(\level)
    call0   .Ldivert
    sr_write a2, SR_EPC(\level)
    movi    a1, duet_cpu
    restore_list a1, .Lscratch, 0, 2, 3
    sr_read a1, SR_EXCSAVE(\level)
    rfi     \level
    .endif
.endm

    .irp level, 4, 5, 6, 7
    high_level \level
    .endr

    .text

/* Finds: a1 = &duet_cpu; a2 = an address. Leaves: a2 = where to go on. Changes a1 and a3. */
    .balign 4
.Ldivert:
    s32i    a1, a1, TRIPWIRE
    movi    a1, .Ldiversions - 12
1:  addi    a1, a1, 12
    l32i    a3, a1, 4
    bgeu    a2, a3, 1b
    l32i    a3, a1, 0
    bltu    a2, a3, 1b
    l32i    a3, a1, 8
    movnez  a2, a3, a3
    ret

.Lsecure_break:
    report_fault SR_EPC(XCHAL_DEBUGLEVEL), CAUSE_DEBUG

    .section .rodata
    .balign 4
.Ldiversions: /* first address, end, destination */
    .word   duet_vector_kernel, duet_vector_kernel + 1, duet_vector_user_slowly
    .word   duet_vector_user, duet_forward, duet_vector_user_slowly
    .word   duet_forward, duet_forward_end, duet_forward_slowly
    .word   duet_ssc_exit, duet_ssc_exit_slowly, duet_ssc_exit_slowly
    .word   duet_resume, duet_resume_end, duet_resume
    .word   0, 0xffffffff, 0 /* Any other address stays. No code lies at the very last. */
