/* SPDX-License-Identifier: Apache-2.0 */
/* Where the monitor sends the guest's interrupts and exceptions. Both find EXCM set. */
#include <duet/status.h>

#include "windowed.inc"

/* A level-1 interrupt can only have hit a thread. Until EXCM clears, no frame can overflow. */
    .text
function duet_guest_interrupt
    wsr.excsave1 a1
    load_address a1, duet_cpu
    l32i    a1, a1, CPU_CURRENT
    save_scratch CONTEXT_REGISTERS
    save_list a1, CONTEXT_REGISTERS, 12, 13, 14, 15
    rsr.epc1 a2
    s32i    a2, a1, SAVED(PC)
    rsr.ps  a2
    s32i    a2, a1, SAVED(PS)
    movi    a2, duet_port_resume_preempted
    s32i    a2, a1, CONTEXT_RESUME
    rsr.excsave1 a2
    s32i    a2, a1, SAVED(SP)
    mov     a1, a2
    set_ps  PS_LOCKED, a2
    spill_frames

    load_address a1, duet_cpu
    l32i    a3, a1, CPU_ENABLED_AT
    rsr.interrupt a2
    and     a2, a2, a3
    nsau    a2, a2
    addx8   a2, a2, a1
    l32i    a3, a2, CPU_HANDLER
    l32i    a6, a2, CPU_ARGUMENT
    callx4  a3

    mov     a3, a1
    l32i    a4, a3, CPU_CURRENT
    l32i    a5, a3, CPU_NEXT
    j       duet_port_switch_out
end duet_guest_interrupt

/* It keeps to a0-a3, since the others may still hold an older frame. */
function duet_guest_exception
    wsr.excsave1 a3
    rsr.exccause a3
    bnei    a3, CAUSE_ALLOCA, 1f
    j       duet_guest_alloca
1:  bnei    a3, CAUSE_SYSCALL, .Lfault

    rsr.epc1 a3
    addi    a3, a3, 3
    beqz    a2, .Lspill
    movi    a2, DUET_ERROR_NO_SERVICE
    j       .Lreturn
/* System call 0, which setjmp() and longjmp() make. */
.Lspill:
    movi    a2, PS_LOCKED
    xsr.ps  a2
    rsync
    spill_frames
    wsr.ps  a2
    rsync
    movi    a2, 0
.Lreturn:
    wsr.epc1 a3
    rsr.excsave1 a3
    rfe

.Lfault:
    rsr.excsave1 a3
    wsr.excsave1 a1
    j       OTHER_EXCEPTION
end duet_guest_exception
