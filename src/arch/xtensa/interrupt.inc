/* SPDX-License-Identifier: Apache-2.0 */
/* Interrupt entry and exit, from which each world assembles its vectors. */
#include "context.inc"

/* Begins a vector's own section, which the linker script puts at the vector's offset. */
.macro vector name
    .section .vector.\name, "ax"
    function duet_vector_\name
.endm

/* Calls the handler of the first pending line among those in a3. `cpu` = &duet_cpu. */
.macro call_handler cpu
    rsr.interrupt a2
    and     a2, a2, a3
    nsau    a5, a2
    addx8   a2, a5, \cpu
    l32i    a3, a2, CPU_HANDLER
    l32i    a2, a2, CPU_ARGUMENT
#if DUET_TRACING
    mov     a4, a5
    call0   duet_trace_interrupt
#else
    callx0  a3
#endif
.endm

/*
 * Lets higher levels in and calls the handler of this level's first pending line.
 * Finds:  scratch registers saved; a1 on the interrupt stack; `cpu` = &duet_cpu.
 * Leaves: this world's interrupts masked; a1 unchanged.
 */
.macro dispatch level, cpu, sync=rsync
    set_ps  \level, a2, \sync
    l32i    a3, \cpu, CPU_ENABLED_AT + 4 * (\level - 1)
    call_handler \cpu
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
    dispatch 1, a1

    l32i    a4, a1, CPU_CURRENT
    l32i    a5, a1, CPU_NEXT
    bne     a4, a5, 1f
    restore_optional a5, CONTEXT_REGISTERS, a2
    j       duet_port_resume_preempted
1:  mov     a3, a1
    l32i    a1, a4, CONTEXT_REGISTERS + REGISTERS_SP
    preempt
.endm

/*
 * Serves an interrupt of level 2 or 3 that hit a thread of this world. PC, PS and a1 stay in the
 * level's own registers unless the thread is preempted. `on_return` runs if it is not, with
 * a1 = &duet_cpu.
 * Finds: EXCM set; the thread's a1 in EXCSAVE<level>.
 */
.macro serve_mid_interrupt level, on_return
    load_address a1, duet_cpu
    l32i    a1, a1, CPU_CURRENT
    save_scratch CONTEXT_REGISTERS
    load_address a1, duet_cpu
    dispatch \level, a1

    l32i    a4, a1, CPU_CURRENT
    l32i    a5, a1, CPU_NEXT
    bne     a4, a5, 1f
    \on_return
    addi    a1, a4, CONTEXT_REGISTERS
    call0   duet_port_restore
    restore_list a1, 0, 0
    sr_read a1, SR_EXCSAVE(\level)
    rfi     \level

1:  save_sr SR_EPC(\level), a4, CONTEXT_REGISTERS+REGISTERS_PC, a2
    save_sr SR_EPS(\level), a4, CONTEXT_REGISTERS+REGISTERS_PS, a2
    mov     a3, a1
    save_sr SR_EXCSAVE(\level), a4, CONTEXT_REGISTERS+REGISTERS_SP, a1
    preempt
.endm

/*
 * Serves an interrupt that hit a handler of a lower level, whose exit sees to any switch.
 * Finds: EXCM set; the handler's a1 in EXCSAVE<level>.
 */
.macro serve_nested_interrupt level
    sr_read a1, SR_EXCSAVE(\level)
    addi    a1, a1, -REGISTERS_FRAME
    save_list a1, 0, 0
    call0   duet_port_serve_nested
    restore_list a1, 0, 0
    sr_read a1, SR_EXCSAVE(\level)
    rfi     \level
.endm

/* Reports an exception of this world and never returns. Trusts no register. */
.macro report_fault pc_register, cause
    .ifb \cause
    rsr.exccause a2
    .else
    movi    a2, \cause
    .endif
    sr_read a3, \pc_register
    j       duet_port_enter_fault
.endm
