/* SPDX-License-Identifier: Apache-2.0 */
/* The switch of the coprocessors, and the trap for it in the single-OS build or a guest. */
#ifdef DUET_USES_COPROCESSORS
#include "context.inc"
#include "coprocessor_steps.inc"

#define KEPT_CPENABLE (CONTEXT_REGISTERS + REGISTERS_OPTIONAL + OPTIONAL_CPENABLE)

    .text

/*
 * Finds:  this world masked; a1 = &duet_coprocessors; a2 = the state to make resident, or 0 for
 *         none; a4 = the new holder, or 0.
 * Leaves: CPENABLE open. Changes what keep_registers keeps.
 */
function duet_port_exchange_coprocessors
    l32i    a3, a1, COPROCESSORS_HOLDER
    s32i    a4, a1, COPROCESSORS_HOLDER
    beqz    a3, 1f
    movi    a5, DUET_CP_CLOSED
    s32i    a5, a3, KEPT_CPENABLE
1:  set_cpenable DUET_CP_OPEN, a5
    beqz    a4, 2f
    s32i    a5, a4, KEPT_CPENABLE
2:  l32i    a3, a1, COPROCESSORS_RESIDENT
    beq     a2, a3, .Ldone
    s32i    a2, a1, COPROCESSORS_RESIDENT
    beqz    a3, .Lstored
    find_area a3, a3
    all_coprocessors store, a3
.Lstored:
    beqz    a2, .Ldone
    find_area a2, a2
    all_coprocessors load, a2
.Ldone:
    ret
end duet_port_exchange_coprocessors

#ifndef DUET_WORLD_SECURE

/*
 * Finds:  any exception that is not otherwise served, as duet_report_exception does.
 * Leaves: there, unless a thread wants the coprocessors. Its instruction is then run again.
 */
function duet_port_coprocessor_trap
    require_coprocessor_cause a1, .Lfault
    rsr.ps  a1
    bbsi    a1, PS_UM_BIT, .Lthread
.Lfault:
    j       duet_report_exception

.Lthread:
    movi    a1, duet_coprocessors
    s32i    a0, a1, 0
    keep_registers s32i
#ifdef DUET_WORLD_NORMAL
    /* EXCM would hold mid interrupts back. With WOE clear, no register window overflows. */
    rsr.ps  a2
    s32i    a2, a1, COPROCESSORS_SPARE_PS
    extui   a2, a2, 0, 4
    movi    a3, DUET_KERNEL_INTLEVEL
    or      a2, a2, a3
    wsr.ps  a2
    rsync
#endif
    give_coprocessors_to_thread
#ifdef DUET_WORLD_NORMAL
    restore_sr SR_PS, a1, COPROCESSORS_SPARE_PS, a2
    rsync
#endif
    keep_registers l32i
    l32i    a0, a1, 0
    rsr.excsave1 a1
    rfe
end duet_port_coprocessor_trap

#endif
#endif
