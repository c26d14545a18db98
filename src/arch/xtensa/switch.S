/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The thread switch. A thread that gave way by a call keeps only what a call preserves; one that
 * was preempted resumes through duet_port_resume_preempted, which restores the rest.
 */
#include "context.inc"

#define SP (CONTEXT_REGISTERS + REGISTERS_SP)

    .text

/* Within a short branch of duet_port_switch, however many registers the build declares. */
.Lstay:
    mov     a4, a2
    resume_thread

/* uint32_t duet_port_switch(uint32_t ps); see port.h. */
function duet_port_switch
    movi    a3, duet_cpu
    _l32i   a4, a3, CPU_CURRENT /* Both are wide, which aligns the entry point below. */
    _l32i   a5, a3, CPU_NEXT
    beq     a4, a5, .Lstay

/* See port.h. */
    .global duet_port_switch_to
duet_port_switch_to:
    s32i    a1, a4, SP
    save_optional a4, CONTEXT_REGISTERS, a6, switching=1

/*
 * Finds: interrupts masked; a3 = &duet_cpu; a5 = the next context; a4 = the current one, saved but
 *        for a12-a15, with its stack pointer in a1, to be resumed at a0 with a2 as its PS.
 */
    .global duet_port_switch_out
duet_port_switch_out:
    s32i    a0, a4, CONTEXT_RESUME
    s32i    a2, a4, CONTEXT_RESUME_PS
    save_list a4, CONTEXT_REGISTERS, 12, 13, 14, 15
    l32i    a6, a4, CONTEXT_LIMIT
    l32i    a7, a6, 0
    bne     a7, a6, .Lstack_alert
    bgeu    a6, a1, .Lstack_alert

/* Finds: interrupts masked; a3 = &duet_cpu; a5 = the next context, which a5 keeps. */
    .global duet_port_switch_in
duet_port_switch_in:
    s32i    a5, a3, CPU_CURRENT
#if DUET_TRACING
    mov     a1, a3
    call0   duet_trace_switch
    l32i    a5, a1, CPU_CURRENT
#endif
    restore_optional a5, CONTEXT_REGISTERS, a2
    restore_list a5, CONTEXT_REGISTERS, 1, 12, 13, 14, 15
    l32i    a0, a5, CONTEXT_RESUME
    l32i    a4, a5, CONTEXT_RESUME_PS
    resume_thread

.Lstack_alert:
    mov     a1, a3
    mov     a2, a4
    call0   duet_world_stack_alert
    mov     a3, a1
    l32i    a5, a3, CPU_NEXT
    j       duet_port_switch_in
end duet_port_switch

/* Finds: interrupts masked; a5 = the context; a12-a15 and optional registers restored. */
function duet_port_resume_preempted
    mov     a1, a5
    l32i    a2, a1, CONTEXT_REGISTERS + REGISTERS_PS
    l32i    a3, a1, CONTEXT_REGISTERS + REGISTERS_PC
#if RESUME_BY_RFE
    wsr.ps  a2
    rsync
    wsr.epc1 a3
#else
    wsr     a2, SR_EPS(TOP_LEVEL)
    wsr     a3, SR_EPC(TOP_LEVEL)
#endif
    restore_scratch CONTEXT_REGISTERS
    l32i    a1, a1, SP
#if RESUME_BY_RFE
    rfe
#else
    rfi     TOP_LEVEL
#endif
end duet_port_resume_preempted
