/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The world switch.
 *
 *   duet_monitor_enter --> duet_resume --> the guest --> duet_leave_*, which serves what is pending
 *                               ^                             |
 *                               +--- it was only preempted ---+
 *   its return <---------------- the lender has work to do ---+
 *   another thread <------------ a handler has woken one -----+  and later back to that choice
 */
#include "monitor.inc"

/* The top level's EPC and EPS hold the way into the guest. */
.macro scrub level, zero
    .if \level != TOP_LEVEL
    wsr.epc\level \zero
    wsr.eps\level \zero
    .endif
    wsr.excsave\level \zero
.endm

/* Finds: a1 = &duet_cpu; a2 = the pending lines. Changes a3. */
.macro serve_if_pending level
    .if \level <= TOP_LEVEL
    l32i    a3, a1, CPU_ENABLED_AT + 4 * (\level - 1)
    bany    a2, a3, .Lserve\level
    .endif
.endm

.macro serve level
.Lserve\level:
    dispatch \level, isync
    l32i    a4, a1, CPU_ENABLED
    j       .Lserve_pending
.endm

/* As duet_monitor_silence(). Leaves `secure` = S-World's enabled lines. */
.macro silence cpu, secure, scratch
    board_guard_stop \scratch
    movi    \scratch, 0
    wsr.icountlevel \scratch
    drop_foreign_lines \cpu, \secure, \scratch
.endm

/*
 * Starts the guard for a period or a probation, or until the next deadline if that is sooner. If it
 * is overdue, goes to `overdue` instead. Finds: a1 = &duet_cpu. Changes a0, a2 and a3.
 */
.macro start_guard overdue
    l32i    a0, a1, GUARD_ROUTINE
    bbci    a0, ON_PROBATION_BIT, 1f
    l32i    a0, a1, GUARD_PROBATION
    movi    a2, LOWEST_MID_LEVEL /* ICOUNT counts what the guest runs unmasked. */
    wsr.icountlevel a2
1:  time_to_fire a1, a3, a2
    bge     a3, a0, 2f
    blti    a3, 1, \overdue
    mov     a0, a3
2:  s32i    a0, a1, GUARD_STARTED_FOR
    board_guard_start a0, a2
.endm

/* With the SSC path, ahead of all other code: see `divert` in high_levels.S. */
    .section .monitor.enter, "ax"

/*
 * uint32_t duet_monitor_enter(void)
 * Finds:  a secure thread with interrupts masked.
 * Leaves: in N-World, with every register either the guest's own or zero, and the guard running.
 */
function duet_monitor_enter
    addi    a1, a1, -REGISTERS_FRAME
    save_list a1, 0, 0, 12, 13, 14, 15
    save_optional a1, 0, a2
    mov     a2, a1
    load_address a1, duet_cpu
    s32i    a2, a1, LENDER_SP
    movi    a2, LEAVE_PREEMPTED
    s32i    a2, a1, LEAVE_REASON
.Lreenter:
    restore_list a1, GUEST, 12, 13, 14, 15
    /* The guest may be masked, and the guard no longer expects an interrupt that is overdue. */
    l32i    a4, a1, CPU_ENABLED
    j       .Lserve_pending

/*
 * Finds: interrupts masked; a1 = &duet_cpu; a12-a15 the guest's.
 * From duet_resume to the rfi it is safe to break off and go to duet_leave_broken_off.
 */
.Lresume:
    set_ps  PS_PNSM|PS_EXCM|PS_LOCKED, a2
    .global duet_resume
duet_resume:
    relay_guest_timer a2
    enable_guest_timer a2, a3
    restore_sr SR_EPC(TOP_LEVEL), a1, GUEST_PC, a2
    l32i    a2, a1, GUEST_PS
    movi    a3, PS_NSM
    or      a2, a2, a3
    wsr     a2, SR_EPS(TOP_LEVEL)
    restore_optional a1, GUEST, a2
    l32i    a2, a1, GUEST + REGISTERS_SAR
    wsr.sar a2
    restore_list a1, GUEST, 4, 5, 6, 7, 8, 9, 10, 11
    restore_guest_lcount a1, a0
    s32i    a0, a1, NEEDS_SCRUB
    for_levels 2, XCHAL_NMILEVEL, scrub, a0
    start_guard duet_resume_end
    restore_list a1, GUEST, 0, 2, 3, 1
    rfi     TOP_LEVEL
    .global duet_resume_end
duet_resume_end:
    j       duet_leave_broken_off
end duet_monitor_enter

    .text

/*
 * The way out of the guest.
 * Finds: EXCM set; a1 = &duet_cpu; the guest's a2-a5 saved; a2 = a LEAVE_ value; a3, a4 and a5 =
 *        the guest's PC, PS and a1; all else as the guest left it.
 */
function duet_leave_unsaved
    save_list a1, GUEST, 0, 6, 7, 8, 9, 10, 11
    rsr.sar a6
    s32i    a6, a1, GUEST + REGISTERS_SAR
    save_optional a1, GUEST, a6
    movi    a6, 0
    disarm_guest a6, a1

/* Finds: the same, but masked in any way; the guest disarmed, and its scratch registers saved. */
    .global duet_leave_saved
duet_leave_saved:
    s32i    a2, a1, LEAVE_REASON
    s32i    a3, a1, GUEST_PC
    s32i    a4, a1, GUEST_PS
    s32i    a5, a1, GUEST_A(1)
    silence a1, a4, a3

/* Whatever the guest has held back is served here, the highest level first. a4 = its lines. */
.Lserve_pending:
    rsr.interrupt a2
    bany    a2, a4, .Lserve

    l32i    a4, a1, CPU_CURRENT
    l32i    a5, a1, CPU_NEXT
    bne     a4, a5, .Lswitch_out
    l32i    a2, a1, LEAVE_REASON
    l32i    a3, a1, NEEDS_LENDER
    or      a3, a3, a2 /* LEAVE_PREEMPTED is 0. */
    bnez    a3, .Lreturn
#ifdef DUET_USES_COPROCESSORS
    /* This takes long, so what has fallen due meanwhile is served before the guest resumes. */
    l32i    a3, a1, COPROCESSORS_TAKEN
    beqz    a3, 1f
    call0   duet_monitor_return_coprocessors
    l32i    a4, a1, CPU_ENABLED
    j       .Lserve_pending
1:
#endif
    j       .Lresume

.Lserve:
    reset_optional a3
    .irp level, 6, 5, 4, 3
    serve_if_pending \level
    .endr
    for_mid_levels serve

/*
 * Straight to the thread that a handler has woken. All that the lender needs is in the frame of
 * duet_monitor_enter, so its context gets only a place to resume. a4 = that context.
 */
.Lswitch_out:
    save_list a1, GUEST, 12, 13, 14, 15
    movi    a2, .Lswitched_in
    s32i    a2, a4, CONTEXT_RESUME
    movi    a2, PS_LOCKED
    s32i    a2, a4, CONTEXT_RESUME_PS
    call0   duet_time_now
    s32i    a2, a1, LENDER_LOST_CORE_AT
    s32i    a3, a1, LENDER_LOST_CORE_AT + 4
    mov     a3, a1
    l32i    a5, a1, CPU_NEXT
    j       duet_port_switch_in

.Lswitched_in:
    load_address a1, duet_cpu
    call0   duet_lender_regain_core
    j       .Lreenter

/* Finds: EXCM set; a12-a15 the guest's; its other registers and its reason saved. */
    .global duet_leave_broken_off
duet_leave_broken_off:
    load_address a1, duet_cpu
    clear_lcount a2
    silence a1, a4, a3

/* Leaves: by the return of duet_monitor_enter, with mid interrupts on. */
.Lreturn:
    l32i    a2, a1, LEAVE_REASON
    l32i    a1, a1, LENDER_SP
    restore_optional a1, 0, a3
    set_ps  PS_THREAD, a3, isync
    load_address a3, duet_cpu
    save_list a3, GUEST, 12, 13, 14, 15
    restore_list a1, 0, 0, 12, 13, 14, 15
    addi    a1, a1, REGISTERS_FRAME
    ret
end duet_leave_unsaved

function duet_monitor_silence
    load_address a2, duet_cpu
    silence a2, a4, a3
    ret
end duet_monitor_silence

/*
 * Where lender.c has the lender resume.
 * Finds:  as the end of duet_port_switch_in leaves it, but masked.
 * Leaves: as that would have, with N-World's clock running.
 */
function duet_monitor_switch_in
    load_address a1, duet_cpu
    call0   duet_lender_regain_core
    l32i    a5, a1, CPU_CURRENT
    restore_optional a5, CONTEXT_REGISTERS, a2
    l32i    a0, a1, LENDER_RESUME
    l32i    a4, a1, LENDER_RESUME_PS
    l32i    a1, a5, CONTEXT_REGISTERS + REGISTERS_SP
    resume_thread
end duet_monitor_switch_in
