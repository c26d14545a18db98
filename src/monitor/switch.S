/* SPDX-License-Identifier: Apache-2.0 */
/* The world switch: into the guest, and back to the thread that lent it the core. */
#include "monitor.inc"

/* With the SSC path, ahead of all other code: see the table in stray.S. */
    .section .monitor.enter, "ax"

.macro scrub level, zero
    .if \level <= XCHAL_NMILEVEL
    sr_write \zero, SR_EPC(\level)
    sr_write \zero, SR_EPS(\level)
    sr_write \zero, SR_EXCSAVE(\level)
    .endif
.endm

/*
 * uint32_t duet_monitor_enter(void)
 * Finds:  a secure thread with interrupts masked.
 * Leaves: in N-World, with every register either the guest's own or zero, and the guard running.
 */
function duet_monitor_enter
    addi    a1, a1, -REGISTERS_FRAME
    save_list a1, 0, 0, 12, 13, 14, 15
    save_optional a1, 0, a2
    load_address a4, duet_cpu
    s32i    a1, a4, LENDER_SP
    set_ps  PS_PNSM|PS_EXCM|PS_LOCKED, a2

    restore_sr SR_EPC(3), a4, GUEST_PC, a2
    l32i    a2, a4, GUEST_PS
    movi    a3, PS_NSM
    or      a2, a2, a3
    wsr.eps3 a2
    restore_guest_lcount a4, a2
    load_address a1, .Lguest
    restore_list a1, 0, 12, 13, 14, 15
    call0   duet_port_restore

/* From here to the rfi it is safe to begin again. Only a0 and a1 are free. */
    .global duet_resume
duet_resume:
    load_address a1, duet_cpu
    l32i    a0, a1, CANARY
    s32i    a0, a1, TRIPWIRE
    movi    a0, 0
    s32i    a0, a1, GUARD_SUSPECTS
    wsr.excsave3 a0
    .irp level, 2, 4, 5, 6, 7
    scrub   \level, a0
    .endr
    l32i    a0, a1, GUARD_PERIOD
    board_guard_start a0, a1
    load_address a1, .Lguest
    restore_list a1, 0, 0, 1
    rfi     3
    .global duet_resume_end
duet_resume_end:
end duet_monitor_enter

    .text

/*
 * The ways out of the guest, each of which runs into the next.
 * Finds:  interrupts masked; the guest's scratch registers saved; a2 = a LEAVE_ value; a3, a4 and
 *         a5 = the guest's PC, PS and a1. Here EXCM is set.
 * Leaves: by returning a2 from duet_monitor_enter, with mid interrupts on.
 */
function duet_monitor_leave_armed
    load_address a1, duet_cpu
    movi    a6, 0
    disarm_guest a6, a1

/* Finds: also a1 = &duet_cpu, and the guest disarmed. */
    .global duet_monitor_leave_disarmed
duet_monitor_leave_disarmed:
    s32i    a4, a1, GUEST_PS
    s32i    a5, a1, GUEST_A(1)

/* Finds: also the guest's PS and a1 saved. */
    .global duet_monitor_leave
duet_monitor_leave:
    s32i    a3, a1, GUEST_PC
    save_list a1, GUEST, 12, 13, 14, 15
    board_guard_stop a3
    movi    a3, 0
    wsr.icountlevel a3

    /* Of what the guest has enabled, only its own lines stay. */
    rsr.intenable a3
    movi    a4, LOW_LINES
    and     a3, a3, a4
    l32i    a4, a1, CPU_ENABLED
    or      a3, a3, a4
    wsr.intenable a3

    l32i    a1, a1, LENDER_SP
    restore_optional a1, 0, a3
    restore_list a1, 0, 0, 12, 13, 14, 15
    addi    a1, a1, REGISTERS_FRAME
    set_ps  PS_THREAD, a3, isync
    ret
end duet_monitor_leave_armed

/*
 * Where lender.c has the lending thread resume.
 * Finds:  as the end of duet_port_switch_in leaves it, but masked.
 * Leaves: as that would have, with N-World's clock running.
 */
function duet_monitor_switch_in
    load_address a1, duet_cpu
    movi    a2, LENDER_TIME
    add     a2, a2, a1
    call0   duet_stopwatch_press
    l32i    a5, a1, CPU_CURRENT
    restore_optional a5, CONTEXT_REGISTERS, a2
    l32i    a0, a1, LENDER_RESUME
    l32i    a4, a1, LENDER_RESUME_PS
    l32i    a1, a5, CONTEXT_REGISTERS + REGISTERS_SP
    resume_thread
end duet_monitor_switch_in
