/* SPDX-License-Identifier: Apache-2.0 */
/* Where the vectors of the mid levels lead, in the single-OS build and in S-World alike. */
#include "interrupt.inc"

/*
 * Serves a mid interrupt that hit a thread of this world. PC, PS and a1 stay in the
 * level's own registers unless the thread is preempted.
 * Finds: EXCM set; the thread's a1 in EXCSAVE<level>.
 */
.macro serve_mid_interrupt level
function duet_interrupt_level\level
    load_address a1, duet_cpu
    l32i    a1, a1, CPU_CURRENT
    save_scratch CONTEXT_REGISTERS
    load_address a1, duet_cpu
    dispatch \level

    l32i    a4, a1, CPU_CURRENT
    l32i    a5, a1, CPU_NEXT
    bne     a4, a5, 1f
    call0   duet_world_restore
    restore_list a1, 0, 0
    rsr.excsave\level a1
    rfi     \level

1:  save_sr SR_EPC(\level), a4, CONTEXT_REGISTERS+REGISTERS_PC, a2
    save_sr SR_EPS(\level), a4, CONTEXT_REGISTERS+REGISTERS_PS, a2
    mov     a3, a1
    save_sr SR_EXCSAVE(\level), a4, CONTEXT_REGISTERS+REGISTERS_SP, a1
    preempt
end duet_interrupt_level\level
.endm

/*
 * Serves an interrupt that hit a handler of a lower level, whose exit sees to any switch.
 * Finds: EXCM set; the handler's a1 in EXCSAVE<level>.
 */
.macro serve_nested_interrupt level
function duet_nested_level\level
    rsr.excsave\level a1
    addi    a1, a1, -REGISTERS_FRAME
    save_list a1, 0, 0
    call0   duet_port_serve_nested
    restore_list a1, 0, 0
    rsr.excsave\level a1
    rfi     \level
end duet_nested_level\level
.endm

    .text
    for_mid_levels serve_mid_interrupt
    for_mid_levels serve_nested_interrupt
