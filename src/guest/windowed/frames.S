/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Moves frames between the registers and the stack. A frame's a0-a3 lie in the 16 bytes below its
 * callee's stack pointer, and the rest below the 16 bytes that hold its caller's.
 */
#include "windowed.inc"

#define VECTOR_SIZE 0x40

.macro first_four access, callee_sp
    .irp n, 0, 1, 2, 3
    \access a\n, \callee_sp, 4 * \n - 16
    .endr
.endm

/* a4 to a<last>, which goes last since it may be `caller_sp`. */
.macro the_rest access, caller_sp, last
    .irp n, 4, 5, 6, 7, 8, 9, 10, 11
    .if \n <= \last
    \access a\n, \caller_sp, 4 * (\n - \last - 1) - 16
    .endif
    .endr
.endm

/* For a frame of `size` registers, which the core has rotated to. Both find EXCM set. */
.macro overflow_and_underflow size, callee_sp, last
    .org    2 * VECTOR_SIZE * (\size / 4 - 1)
    first_four s32e, \callee_sp
    .if \size > 4
    l32e    a0, a1, -12
    the_rest s32e, a0, \last
    .endif
    rfwo

    .org    2 * VECTOR_SIZE * (\size / 4 - 1) + VECTOR_SIZE
.Lunderflow\size:
    first_four l32e, \callee_sp
    .if \size > 4
    l32e    a\last, a1, -12
    the_rest l32e, a\last, \last
    .endif
    rfwu
.endm

    .section .window_vectors, "ax"
function duet_window_vectors
    overflow_and_underflow 4, a5, 3
    overflow_and_underflow 8, a9, 7
    overflow_and_underflow 12, a13, 11
end duet_window_vectors

/*
 * movsp needs the caller's frame in the registers, so this reloads it as a return would, and tries
 * again. No older frame is in them either, so those that the rotation brings in are free.
 * Finds: EXCM set; the thread's a3 in EXCSAVE1.
 */
    .text
function duet_guest_alloca
    rsr.windowbase a3
    rotw    -1
    /* The underflow returns to the window in PS.OWB. */
    rsr.ps  a2
    extui   a1, a2, PS_OWB_SHIFT, 4
    xor     a1, a1, a7
    slli    a1, a1, PS_OWB_SHIFT
    xor     a2, a2, a1
    wsr.ps  a2
    rsync
    rsr.excsave1 a7
    /* The top two bits of the return address give the size of the caller's frame. */
    bbsi    a4, 31, 1f
    j       .Lunderflow4
1:  rotw    -1
    bbsi    a8, 30, 2f
    j       .Lunderflow8
2:  rotw    -1
    j       .Lunderflow12
end duet_guest_alloca
