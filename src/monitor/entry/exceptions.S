/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The exception vectors: forwarding of low interrupts, and the way into an SSC or out of the guest.
 * Nothing here uses a stack or trusts a register of the guest's.
 */
#include "monitor.inc"

/*
 * A low interrupt goes to the guest's vector as the hardware would have sent it: EXCM set, the
 * interrupted address in EPC1, and every address register unchanged. A syscall goes on at
 * `on_syscall` and all else at `otherwise`, with a0 in EXCSAVE2.
 */
.macro forward_to guest_vector, on_syscall, otherwise
    wsr.excsave2 a0
    rsr.exccause a0
    beqi    a0, CAUSE_SYSCALL, \on_syscall
    bnei    a0, CAUSE_LEVEL1_INTERRUPT, \otherwise
    rsr.ps  a0
    bbci    a0, PS_PNSM_BIT, \otherwise
    addmi   a0, a0, PS_NSM
    wsr     a0, SR_EPS(TOP_LEVEL)
    load_address a0, duet_cpu
    l32i    a0, a0, \guest_vector
    wsr     a0, SR_EPC(TOP_LEVEL)
    rsr.excsave2 a0
    rfi     TOP_LEVEL
.endm

/* Begins the code of a vector, in its slot or at the end of a jump from there. */
.macro forwarding_vector name
    vector  \name
#if !FORWARDS_IN_VECTORS
    j       duet_forward_\name
    .section .monitor.forward, "ax"
#endif
    .global duet_forward_\name
duet_forward_\name:
.endm

    forwarding_vector kernel
    forward_to KERNEL_INTERRUPT_VECTOR, 1f, 2f
1:  j       .Lsyscall
2:  j       .Lexception

    forwarding_vector user
    forward_to USER_INTERRUPT_VECTOR, .Lsyscall, .Lno_ssc
    .global duet_forward_end
duet_forward_end:

/* Finds: a0 in EXCSAVE2. Once the number is an SSC's, a8 and a9 are free: they will be wiped. */
.Lsyscall:
    movi    a0, -DUET_SSC_BASE
    add     a0, a0, a2
    bgeui   a0, DUET_SSC_COUNT, .Lno_ssc
    rsr.ps  a8
    bbci    a8, PS_PNSM_BIT, .Lno_ssc
    extui   a9, a8, PS_RING_SHIFT, 2
    _beqz   a9, duet_ssc_enter
.Lno_ssc:
    j       .Lexception

    vector  double
    wsr.excsave2 a1
    j       .Ldouble

    .text

/*
 * Where high_levels.S sends a forwarding that it has interrupted: before its first instruction, and
 * after. Here a low interrupt makes the guest leave, so that the level's registers get scrubbed.
 */
function duet_forward_unbegun
    wsr.excsave2 a0
    .global duet_forward_broken_off
duet_forward_broken_off:
    rsr.exccause a0
    bnei    a0, CAUSE_SYSCALL, .Lexception
    j       .Lsyscall

/* Finds: EXCM set; a0 in EXCSAVE2. */
.Lexception:
    rsr.ps  a0
    bbci    a0, PS_PNSM_BIT, .Lsecure_exception
    mov     a0, a1
    load_address a1, duet_cpu
    save_list a1, GUEST, 2, 3, 4, 5
    mov     a5, a0
    rsr.excsave2 a0
    rsr.epc1 a3
    rsr.ps  a4
    movi    a2, LEAVE_EXCEPTION
    j       duet_leave_unsaved

/* Finds: EXCM set; a1 in EXCSAVE2. */
.Ldouble:
    rsr.ps  a1
    bbci    a1, PS_PNSM_BIT, .Lsecure_double
    load_address a1, duet_cpu
    save_list a1, GUEST, 2, 3, 4, 5
    rsr.depc a3
    rsr.ps  a4
    rsr.excsave2 a5
    movi    a2, LEAVE_DOUBLE
    j       duet_leave_unsaved

/* Only duet_monitor_sleep lets a low interrupt in. It stays pending for the guest. */
.Lsecure_exception:
    rsr.exccause a0
#ifdef DUET_USES_COPROCESSORS
    beqi    a0, CAUSE_LEVEL1_INTERRUPT, 1f
    j       duet_monitor_coprocessor_trap
1:
    .global duet_secure_fault
    .set    duet_secure_fault, .Lsecure_fault
#else
    bnei    a0, CAUSE_LEVEL1_INTERRUPT, .Lsecure_fault
#endif
    rsr.epc1 a3
    movi    a0, duet_sleep_open
    bltu    a3, a0, .Lsecure_fault
    movi    a0, duet_sleep_closed
    bltu    a0, a3, .Lsecure_fault
    jx      a0
.Lsecure_fault:
    rsr.excsave2 a0
    wsr.excsave1 a1
    j       duet_report_exception
.Lsecure_double:
    rsr.excsave2 a1
    wsr.excsave1 a1
    j       duet_report_double
end duet_forward_unbegun
