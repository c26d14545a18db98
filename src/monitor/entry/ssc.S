/* SPDX-License-Identifier: Apache-2.0 */
/* The path of an SSC from the moment that it is known to be one. */
#include "monitor.inc"

    .section .monitor.ssc, "ax"

/*
 * Finds:  EXCM set; a0 = its index; a2-a7 = number and arguments; a8 = the guest's PS; a9 = 0.
 * Leaves: in the guest after its syscall; a2 = the result; a0, a3-a11 and SAR zero.
 *
 * The service preserves a12-a15 as any function does. EPC1 is safe where it is. The guard runs on.
 */
function duet_ssc_enter
    load_address a10, duet_cpu
    disarm_guest a9, a10
    s32i    a8, a10, GUEST_PS
    s32i    a1, a10, GUEST_A(1)
    l32i    a1, a10, LENDER_SP
    save_optional a10, GUEST, a8
    restore_optional a1, 0, a8
    enable_secure_lines a10, a8, a9
    addx4   a0, a0, a10
    l32i    a0, a0, SERVICES
    set_ps  PS_THREAD, a8, isync
    rsync
#if DUET_TRACING
    mov     a8, a0
    movi    a0, duet_trace_service
#endif
    callx0  a0

    load_address a4, duet_cpu
    l32i    a3, a4, GUEST_PS
    wsr.ps  a3                  /* It has EXCM and PNSM set. */
    rsync
    rsr.epc1 a3
    addi    a3, a3, SYSCALL_SIZE
    wsr.epc1 a3
#ifdef DUET_USES_COPROCESSORS
    l32i    a3, a4, COPROCESSORS_TAKEN
    bnez    a3, .Lreturn_coprocessors
#endif

/*
 * The fast exit, for when nothing but the service has run and its stack has held. From here to the
 * rfe it is safe to break off and go to duet_ssc_exit_slowly.
 */
    .global duet_ssc_exit
duet_ssc_exit:
    l32i    a5, a4, NEEDS_SCRUB
    l32i    a6, a4, LENDER_CANARY
    l32i    a7, a6, 0
    xor     a6, a6, a7
    or      a7, a5, a6
    bnez    a7, duet_ssc_exit_slowly
    restore_optional a4, GUEST, a3
    restore_guest_lcount a4, a3
    l32i    a1, a4, GUEST_A(1)
    .irp n, 0, 4, 8, 9, 10, 11 /* a3 and a5 to a7 are 0 already. */
    movi    a\n, 0
    .endr
    ssai    0
    rfe

/* Finds: EXCM set; a2 = the result; a12-a15 the guest's. exception.c wipes the rest. */
    .global duet_ssc_exit_slowly
duet_ssc_exit_slowly:
    load_address a1, duet_cpu
    save_list a1, GUEST, 2, 12, 13, 14, 15
    save_sr SR_EPC(1), a1, GUEST_PC, a3
    movi    a2, LEAVE_SSC
    s32i    a2, a1, LEAVE_REASON
    j       duet_leave_broken_off

#ifdef DUET_USES_COPROCESSORS
/* The trap has left secure values in the registers through which it came and returned. */
.Lreturn_coprocessors:
    mov     a10, a2
    mov     a1, a4
    call0   duet_monitor_return_coprocessors
    movi    a2, 0
    wsr.excsave2 a2
    wsr     a2, SR_EPC(TOP_LEVEL)
    wsr     a2, SR_EPS(TOP_LEVEL)
    mov     a2, a10
    mov     a4, a1
    j       duet_ssc_exit
#endif
end duet_ssc_enter
