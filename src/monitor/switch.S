/* SPDX-License-Identifier: Apache-2.0 */
/* The world switch: into the guest, and back to the thread that lent it the core. */
#include "monitor.inc"

    .text

/*
 * uint32_t duet_monitor_enter(void)
 * Finds:  a secure thread with interrupts masked.
 * Leaves: in N-World, with every register either the guest's own or zero, and the guard running.
 */
function duet_monitor_enter
    addi    a1, a1, -REGISTERS_FRAME
    save_list a1, 0, 0, 12, 13, 14, 15
    save_optional a1, 0, a2
    movi    a2, duet_cpu
    s32i    a1, a2, LENDER_SP

/* From here to the rfi it is safe to begin again. */
    .global duet_resume
duet_resume:
    set_ps  PS_PNSM|PS_EXCM|PS_LOCKED, a2
    movi    a1, duet_cpu
    l32i    a2, a1, CANARY
    s32i    a2, a1, TRIPWIRE
    l32i    a2, a1, GUARD_PERIOD
    board_guard_start a2, a3

    movi    a2, 0
    s32i    a2, a1, GUARD_SUSPECTS
    wsr.excsave3 a2
    .irp level, 2, 4, 5, 6, 7
    .if \level <= XCHAL_NMILEVEL
    sr_write a2, SR_EPC(\level)
    sr_write a2, SR_EPS(\level)
    sr_write a2, SR_EXCSAVE(\level)
    .endif
    .endr

    restore_sr SR_EPC(3), a1, GUEST_PC, a2
    l32i    a2, a1, GUEST_PS
    movi    a3, PS_NSM
    or      a2, a2, a3
    wsr.eps3 a2
    restore_optional a1, GUEST, a2
    restore_guest_lcount a1, a2
    restore_scratch GUEST
    restore_list a1, GUEST, 12, 13, 14, 15, 1
    rfi     3
    .global duet_resume_end
duet_resume_end:
end duet_monitor_enter

/* Finds: EXCM set; a1 = &duet_cpu; a2 = a LEAVE_ value; the guest's PC, PS and a1-a3 saved. */
function duet_monitor_save_and_leave
    save_list a1, GUEST, 0, 4, 5, 6, 7, 8, 9, 10, 11
    rsr.sar a3
    s32i    a3, a1, GUEST + REGISTERS_SAR
    save_optional a1, GUEST, a3
    movi    a3, 0
    disarm_guest a3, a1

/*
 * Finds:  interrupts masked; a1 = &duet_cpu; a2 = a LEAVE_ value; the guest disarmed, and saved but
 *         for a12-a15.
 * Leaves: by returning a2 from duet_monitor_enter, with mid interrupts on.
 */
    .global duet_monitor_leave
duet_monitor_leave:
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
end duet_monitor_save_and_leave

/* Finds: the lending thread just switched in, with interrupts masked. Switches it in again. */
function duet_monitor_switch_in
    movi    a1, duet_cpu
    call0   duet_monitor_lender_returns
    mov     a3, a1
    l32i    a5, a3, CPU_CURRENT
    j       duet_port_switch_in
end duet_monitor_switch_in
