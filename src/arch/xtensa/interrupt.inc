/* SPDX-License-Identifier: Apache-2.0 */
/* Interrupt entry and exit, from which each world assembles its vectors. */
#include "context.inc"

/* Each expands the macro `body` for those levels of the core, from the lowest up. */
.macro for_levels first, last, body, arguments:vararg
    .irp level, 2, 3, 4, 5, 6, 7
    .if \level >= \first && \level <= \last
    \body   \level \arguments
    .endif
    .endr
.endm

.macro for_mid_levels body
    for_levels 2, TOP_LEVEL, \body
.endm

.macro for_high_levels body
    for_levels (TOP_LEVEL+1), (XCHAL_NUM_INTLEVELS+XCHAL_HAVE_NMI), \body
.endm

/* Begins a vector's own section, which the linker script puts at the vector's address. */
.macro vector name
    .section .vector.\name, "ax"
    function duet_vector_\name
.endm

/*
 * Calls the handler of the first pending line among those in a3. `cpu` = &duet_cpu. Given jumps in
 * place of the two calls, the handler returns to a0.
 */
.macro call_handler cpu, direct=call0, indirect=callx0
    rsr.interrupt a2
    and     a2, a2, a3
    nsau    a5, a2
    addx8   a2, a5, \cpu
    l32i    a3, a2, CPU_HANDLER
    l32i    a2, a2, CPU_ARGUMENT
#if DUET_TRACING
    mov     a4, a5
    \direct duet_trace_interrupt
#else
    \indirect a3
#endif
.endm

/*
 * Lets higher levels in and calls the handler of this level's first pending line.
 * Finds:  scratch registers saved; a1 = &duet_cpu, which is the top of the interrupt stack.
 * Leaves: this world's interrupts masked; a1 unchanged.
 */
.macro dispatch level, sync=rsync
    set_ps  \level, a2, \sync
    l32i    a3, a1, CPU_ENABLED_AT + 4 * (\level - 1)
    call_handler a1
    .if \level < DUET_KERNEL_INTLEVEL
    rsil    a2, DUET_KERNEL_INTLEVEL
    .endif
.endm

/* Finds: what duet_port_switch_out does, but for a0 and a2. */
.macro preempt
    load_address a0, duet_port_resume_preempted
    movi    a2, PS_LOCKED
    j       duet_port_switch_out
.endm

/*
 * Serves a level-1 interrupt, which can only have hit a thread.
 * Finds: EXCM set; the thread's a1 in EXCSAVE1.
 */
.macro serve_low_interrupt
    load_address a1, duet_cpu
    l32i    a1, a1, CPU_CURRENT
    save_scratch CONTEXT_REGISTERS
    /* An SSC from the handler would overwrite these. */
    save_sr SR_EPC(1), a1, CONTEXT_REGISTERS+REGISTERS_PC, a2
    save_sr SR_EXCSAVE(1), a1, CONTEXT_REGISTERS+REGISTERS_SP, a2
    rsr.ps  a2
#if !RESUME_BY_RFE
    addi    a2, a2, -PS_EXCM
#endif
    s32i    a2, a1, CONTEXT_REGISTERS + REGISTERS_PS
    load_address a1, duet_cpu
    dispatch 1

    l32i    a4, a1, CPU_CURRENT
    l32i    a5, a1, CPU_NEXT
    bne     a4, a5, 1f
    restore_optional a5, CONTEXT_REGISTERS, a2
    j       duet_port_resume_preempted
1:  mov     a3, a1
    l32i    a1, a4, CONTEXT_REGISTERS + REGISTERS_SP
    preempt
.endm
