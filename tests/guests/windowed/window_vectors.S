/* SPDX-License-Identifier: Apache-2.0 */
/* The six vectors that spill and reload register windows. */

/* Moves a0-a3 to or from the 16 bytes below `callee_sp`. */
.macro base_area op, callee_sp
    .irp n, 0, 1, 2, 3
    \op     a\n, \callee_sp, 4 * \n - 16
    .endr
.endm

/* Moves a4 to a<last> to or from the top of the frame, at `top`. `top` goes last. */
.macro extra_area op, top, last
    .irp n, 4, 5, 6, 7, 8, 9, 10, 11
    .if \n <= \last
    \op     a\n, \top, 4 * (\n - \last - 1) - 16
    .endif
    .endr
.endm

.macro window_vectors size, callee_sp, last
    .org    0x80 * (\size / 4 - 1)
    base_area s32e, \callee_sp
    .if \size > 4
    l32e    a0, a1, -12
    extra_area s32e, a0, \last
    .endif
    rfwo

    .org    0x80 * (\size / 4 - 1) + 0x40
    .global underflow\size
underflow\size:
    base_area l32e, \callee_sp
    .if \size > 4
    l32e    a\last, a1, -12
    extra_area l32e, a\last, \last
    .endif
    rfwu
.endm

    .section .window_vectors, "ax"
    window_vectors 4, a5, 3
    window_vectors 8, a9, 7
    window_vectors 12, a13, 11
