/* SPDX-License-Identifier: Apache-2.0 */
/* Windowed code with call4 frames. */
#include "state.inc"

/* Moves a0 to a3 from or to the 16 bytes below a5, and returns. */
.macro window_handler move, return
    .irp n, 0, 1, 2, 3
    \move   a\n, a5, 4 * \n - 16
    .endr
    \return
.endm

    .section .window_vectors, "ax"
routine guest_window_overflow
    window_handler s32e, rfwo
    .org    0x40
    window_handler l32e, rfwu

    .text
/*
 * Recurses a2 deep and has guest_veneer make the SSC at the bottom. Each frame keeps its depth in
 * a2 and a3, and adds both to the result, which ends in a6.
 */
routine guest_recurse
    mov     a6, a2
    movi    a4, .Lframe
    callx4  a4
    j       guest_done

    .balign 4, 0
.Lframe:
    entry   a1, 32
    mov     a3, a2
    addi    a6, a2, -1
    movi    a4, .Lframe
    bnez    a2, 1f
    movi    a4, guest_veneer
1:  callx4  a4
    add     a2, a2, a6
    add     a2, a2, a3
    retw

/* Touches the registers of the frames that WINDOWSTART claims are live, so that they spill. */
routine guest_spill
    mov     a12, a12
    j       guest_done
