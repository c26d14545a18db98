/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The exception vectors: forwarding of low interrupts, and the way into an SSC or out of the guest.
 * Nothing here uses a stack or trusts a register of the guest's.
 */
#include "monitor.inc"

    vector  kernel
    j       duet_vector_user

/*
 * A low interrupt goes to the guest's vector as the hardware would have sent it: EXCM set, the
 * interrupted address in EPC1, and every address register unchanged.
 */
    vector  user
    wsr.excsave2 a0
    .global duet_forward
duet_forward:
    rsr.exccause a0
    beqi    a0, CAUSE_SYSCALL, duet_syscall
    bnei    a0, CAUSE_LEVEL1_INTERRUPT, .Lleave
    rsr.ps  a0
    bbci    a0, PS_PNSM_BIT, .Lleave
    addmi   a0, a0, PS_NSM
    wsr.eps3 a0
    load_address a0, duet_cpu
    l32i    a0, a0, INTERRUPT_VECTOR
    wsr.epc3 a0
    rsr.excsave2 a0
    rfi     3
    .global duet_forward_end
duet_forward_end:

/* Finds: a0 in EXCSAVE2. Once the number is an SSC's, a8 and a9 are free: they will be wiped. */
duet_syscall:
    movi    a0, -DUET_SSC_BASE
    add     a0, a0, a2
    bgeui   a0, DUET_SSC_COUNT, .Lleave
    rsr.ps  a8
    bbci    a8, PS_PNSM_BIT, .Lleave
    extui   a9, a8, PS_RING_SHIFT, 2
    _beqz   a9, duet_ssc_enter
.Lleave:
    j       duet_exception_leave

    vector  double
    wsr.excsave2 a1
    j       .Ldouble

    .text

/* Where the code above continues if something has interrupted it; see stray.S. */
function duet_vector_user_slowly
    wsr.excsave2 a0
    .global duet_forward_slowly
duet_forward_slowly:
    rsr.exccause a0
    bnei    a0, CAUSE_SYSCALL, duet_exception_leave
    j       duet_syscall

/* Finds: EXCM set; a0 in EXCSAVE2. */
duet_exception_leave:
    rsr.ps  a0
    bbci    a0, PS_PNSM_BIT, .Lsecure_exception
    rsr.excsave2 a0
    wsr.excsave2 a1
    save_guest
    rsr.epc1 a3
    movi    a2, LEAVE_EXCEPTION
.Lleave_from_exception:
    rsr.ps  a4
    rsr.excsave2 a5
    j       duet_monitor_leave_armed

.Ldouble:
    rsr.ps  a1
    bbci    a1, PS_PNSM_BIT, .Lsecure_double
    save_guest
    rsr.depc a3
    movi    a2, LEAVE_DOUBLE
    j       .Lleave_from_exception

/* Only duet_monitor_sleep lets a low interrupt in. It stays pending for the guest. */
.Lsecure_exception:
    rsr.exccause a2
    rsr.epc1 a3
    bnei    a2, CAUSE_LEVEL1_INTERRUPT, .Lsecure_fault
    movi    a0, .Lasleep
    sub     a0, a3, a0
    bltui   a0, 7, .Lawake
.Lsecure_fault:
    j       duet_port_enter_fault
.Lsecure_double:
    report_fault SR_DEPC
end duet_vector_user_slowly

/*
 * void duet_monitor_sleep(uint32_t low_wakes)
 * It sleeps as a handler would, on the interrupt stack, so that no thread switch can cut in.
 */
function duet_monitor_sleep
    mov     a8, a0
    mov     a9, a1
    rsr.epc1 a10
    rsr.exccause a11
    load_address a1, duet_cpu
    set_ps  PS_LOCKED, a3
    bnez    a2, .Lasleep
    waiti   THREAD_INTLEVEL
    j       .Lawake
.Lasleep:
    _waiti  0
.Lawake:
    _rsil   a2, PS_LOCKED
    set_ps  PS_UM|PS_LOCKED, a2
    wsr.epc1 a10
    wsr.exccause a11
    mov     a1, a9
    jx      a8
end duet_monitor_sleep
