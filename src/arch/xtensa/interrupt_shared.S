/* SPDX-License-Identifier: Apache-2.0 */
/* The parts of interrupt.inc that all levels share. */
#include "interrupt.inc"

    .text

/*
 * Finds:  PS as the interrupt set it; a1 = a struct duet_registers on the interrupt stack, with a0
 *         saved in it.
 * Leaves: after the handler, by duet_port_restore.
 */
function duet_port_serve_nested
    s32i    a0, a1, REGISTERS_PC
    call0   duet_port_save
    rsr.ps  a2
    extui   a2, a2, 0, 4
    call0   duet_port_dispatch
    rsil    a2, DUET_KERNEL_INTLEVEL
    l32i    a0, a1, REGISTERS_PC
    j       duet_port_restore
end duet_port_serve_nested

/*
 * Finds:  scratch registers saved; a1 on the interrupt stack; a2 = a level.
 * Leaves: by the return of that level's handler, with higher levels let in.
 */
function duet_port_dispatch
    wsr.ps  a2
    isync
    load_address a4, duet_cpu
    addx4   a3, a2, a4
    l32i    a3, a3, CPU_ENABLED_AT - 4
    call_handler a4, j, jx
end duet_port_dispatch

/* Finds: a1 = a struct duet_registers. Saves what save_scratch does, but for a0. Changes a2. */
function duet_port_save
    save_list a1, 0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11
    rsr.sar a2
    s32i    a2, a1, REGISTERS_SAR
    save_optional a1, 0, a2
    ret
end duet_port_save

/* Finds: a1 = a struct duet_registers. Restores what save_scratch saved, but for a0. */
function duet_port_restore
    restore_optional a1, 0, a2
    l32i    a2, a1, REGISTERS_SAR
    wsr.sar a2
    restore_list a1, 0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11
    ret
end duet_port_restore
