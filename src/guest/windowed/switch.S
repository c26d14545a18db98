/* SPDX-License-Identifier: Apache-2.0 */
/* The thread switch. See windowed.inc, and port.h for the two functions. */
#include "windowed.inc"

    .text
function duet_port_switch
    entry   a1, 32
    movi    a3, duet_cpu
    l32i    a4, a3, CPU_CURRENT
    l32i    a5, a3, CPU_NEXT
    bne     a4, a5, .Lgive_way
    mov     a4, a2
    j       .Lreturn
end duet_port_switch

function duet_port_switch_to
    entry   a1, 32
.Lgive_way:
    spill_frames
    s32i    a0, a4, CONTEXT_RESUME
    s32i    a2, a4, CONTEXT_RESUME_PS
    s32i    a1, a4, SAVED(SP)
    save_optional a4, CONTEXT_REGISTERS, a6, switching=1

/*
 * Finds: interrupts masked; no other frame in the registers; a3 = &duet_cpu; a5 = the next context;
 *        a4 = the current one, saved.
 */
    .global duet_port_switch_out
duet_port_switch_out:
    l32i    a1, a4, SAVED(SP)
    l32i    a6, a4, CONTEXT_LIMIT
    l32i    a7, a6, 0
    bne     a7, a6, .Lstack_alert
    bgeu    a6, a1, .Lstack_alert

    s32i    a5, a3, CPU_CURRENT
    restore_optional a5, CONTEXT_REGISTERS, a2
    l32i    a0, a5, CONTEXT_RESUME
    movi    a2, duet_port_resume_preempted
    bne     a0, a2, 1f
    j       duet_port_resume_preempted
1:  l32i    a1, a5, SAVED(SP)
    l32i    a4, a5, CONTEXT_RESUME_PS
.Lreturn:
    l32i    a2, a5, CONTEXT_RESULT
    wsr.ps  a4
    rsync
    retw

/* In the guest this does not return. */
.Lstack_alert:
    mov     a1, a3
    mov     a6, a4
    call4   duet_world_stack_alert
end duet_port_switch_to

/*
 * Finds: interrupts masked; no other frame in the registers; a5 = the context; optional registers
 *        restored.
 */
function duet_port_resume_preempted
    mov     a1, a5
    l32i    a2, a1, SAVED(PS)
    l32i    a3, a1, SAVED(PC)
    wsr.ps  a2
    rsync
    wsr.epc1 a3
    restore_list a1, CONTEXT_REGISTERS, 12, 13, 14, 15
    restore_scratch CONTEXT_REGISTERS
    l32i    a1, a1, SAVED(SP)
    rfe
end duet_port_resume_preempted

/* A thread's outermost frame. Finds: a3 = its function; a2 = the argument; a0 = what ends it. */
function duet_port_thread_start
    mov     a6, a2
    callx4  a3
    callx4  a0
end duet_port_thread_start
