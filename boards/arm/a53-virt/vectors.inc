/* SPDX-License-Identifier: Apache-2.0 */
/* What the two worlds' vectors share. C is built without FP and SIMD registers. */

#define FRAME_SIZE 160

/* Finds a stack. Calls `handler` with the saved x0 to x18 as its argument, then returns. */
    .macro  serve handler
    stp     x0, x1, [sp, #-FRAME_SIZE]!
    stp     x2, x3, [sp, #16]
    stp     x4, x5, [sp, #32]
    stp     x6, x7, [sp, #48]
    stp     x8, x9, [sp, #64]
    stp     x10, x11, [sp, #80]
    stp     x12, x13, [sp, #96]
    stp     x14, x15, [sp, #112]
    stp     x16, x17, [sp, #128]
    stp     x18, x30, [sp, #144]
    mov     x0, sp
    bl      \handler
    ldp     x2, x3, [sp, #16]
    ldp     x4, x5, [sp, #32]
    ldp     x6, x7, [sp, #48]
    ldp     x8, x9, [sp, #64]
    ldp     x10, x11, [sp, #80]
    ldp     x12, x13, [sp, #96]
    ldp     x14, x15, [sp, #112]
    ldp     x16, x17, [sp, #128]
    ldp     x18, x30, [sp, #144]
    ldp     x0, x1, [sp], #FRAME_SIZE
    eret
    .endm

/* Fills `count` vectors with a branch. */
    .macro  branch_vectors count, target
    .rept   \count
    .balign 0x80
    b       \target
    .endr
    .endm

    .macro  empty_stack
    ldr     x1, =__stack_top
    mov     sp, x1
    .endm
