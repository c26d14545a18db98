/* SPDX-License-Identifier: Apache-2.0 */
/* Where the monitor sends the guest's interrupts and exceptions. Both find EXCM set. */
#include <duet/status.h>

#include "arch/xtensa/interrupt.inc"

    .text
function duet_guest_interrupt
    wsr.excsave1 a1
    serve_low_interrupt
end duet_guest_interrupt

/* This runtime has no system calls of its own, and survives no fault. */
function duet_guest_exception
    wsr.excsave1 a1
    rsr.exccause a1
    bnei    a1, CAUSE_SYSCALL, 1f
    rsr.epc1 a1
    addi    a1, a1, 3
    wsr.epc1 a1
    movi    a2, DUET_ERROR_NO_SERVICE
    rsr.excsave1 a1
    rfe
1:  j       OTHER_EXCEPTION
end duet_guest_exception
