/* SPDX-License-Identifier: Apache-2.0 */
/* Windowed code with call4 frames, which the assembler does not know. */
#include "state.inc"

.macro op_entry bytes
    opcode  0x000136 | ((\bytes / 8) << 12)
.endm

.macro op_callx4 as
    opcode  0x0000d0 | (.Lnumber_of_\as << 8)
.endm

.macro op_retw
    opcode  0x000090
.endm

/* Moves a0 to a3 from or to the 16 bytes below a5, and returns. */
.macro window_handler move, return
    .irp n, 0, 1, 2, 3
    opcode  \move | ((12 + \n) << 12) | (5 << 8) | (\n << 4)
    .endr
    opcode  \return
.endm

    .section .window_vectors, "ax"
routine guest_window_overflow
    window_handler 0x490000, 0x003400
    .org    0x40
    window_handler 0x090000, 0x003500

    .text
/*
 * Recurses a2 deep and has guest_veneer make the SSC at the bottom. Each frame keeps its depth in
 * a2 and a3, and adds both to the result, which ends in a6.
 */
routine guest_recurse
    mov     a6, a2
    movi    a4, .Lframe
    op_callx4 a4
    j       guest_done

    .balign 4, 0
.Lframe:
    op_entry 32
    mov     a3, a2
    addi    a6, a2, -1
    movi    a4, .Lframe
    bnez    a2, 1f
    movi    a4, guest_veneer
1:  op_callx4 a4
    add     a2, a2, a6
    add     a2, a2, a3
    op_retw

/* Touches the registers of the frames that WINDOWSTART claims are live, so that they spill. */
routine guest_spill
    mov     a12, a12
    j       guest_done
