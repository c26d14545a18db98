/* SPDX-License-Identifier: Apache-2.0 */
/* Reset and the exception vectors. The window vectors are those of ../windowed. */
#include "kernel.h"

#define SLOT(word) (4 * (word))

/* Calls `function` with a2, and leaves its result in a2. */
.macro call_c function
#ifdef __XTENSA_WINDOWED_ABI__
    mov     a6, a2
    callx4  \function
    mov     a2, a6
#else
    callx0  \function
#endif
.endm

.macro each_address instruction
    .irp n, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    \instruction a\n, a1, SLOT(FRAME_A + \n)
    .endr
.endm

.macro save register, word
    rsr.\register a2
    s32i    a2, a1, SLOT(\word)
.endm

.macro restore register, word
    l32i    a2, a1, SLOT(\word)
    wsr.\register a2
.endm

    .section .entry, "ax"
    .global start
start:
    j       .Lreset

/* Kernels begin their vectors in both of these ways. */
    .section .kernel_vector, "ax"
    wsr.excsave1 a0
    addi    a1, a1, -SLOT(FRAME_WORDS)
    movi    a0, 0
    j       .Lexception

    .section .user_vector, "ax"
    addi    a1, a1, -SLOT(FRAME_WORDS)
    wsr.excsave1 a0
    movi    a0, PS_UM
    j       .Lexception

    .text
.Lreset:
    rsil    a2, 15
    movi    a0, 0
    wsr.intenable a0
    wsr.ccount a0
    wsr.lcount a0
    movi    a2, vectors
    wsr.vecbase a2
    movi    a2, bss_start
    movi    a3, bss_end
1:  s32i    a0, a2, 0
    addi    a2, a2, 4
    bltu    a2, a3, 1b
    movi    a1, stack_top - 16
    movi    a2, PS_ABI | EXCM_LEVEL
    wsr.ps  a2
    rsync
    movi    a2, main

/* Finds: a2 = a function that never returns. */
    .global task_entry
task_entry:
    call_c  a2

.Lexception:
    s32i    a0, a1, SLOT(FRAME_VECTOR)
    s32i    a2, a1, SLOT(FRAME_A + 2)
    each_address s32i
    save    excsave1, FRAME_A
    save    epc1, FRAME_PC
    save    ps, FRAME_PS
    save    sar, FRAME_SAR
    save    lbeg, FRAME_LOOP
    save    lend, FRAME_LOOP + 1
    save    lcount, FRAME_LOOP + 2
    movi    a2, 0
    wsr.lcount a2
    movi    a2, PS_ABI | EXCM_LEVEL
    wsr.ps  a2
    isync
#ifdef __XTENSA_WINDOWED_ABI__
    /* Spills the task's older frames below its own stack pointer, by touching their registers. */
    addi    a1, a1, SLOT(FRAME_WORDS)
    .rept 7
    and     a4, a4, a4
    rotw    1
    .endr
    rotw    1
    addi    a1, a1, -SLOT(FRAME_WORDS)
#endif
    mov     a2, a1
    movi    a1, .Lhandler_stack
    movi    a3, kernel_exception
    call_c  a3

    mov     a1, a2
    restore ps, FRAME_PS
    rsync
    restore epc1, FRAME_PC
    restore sar, FRAME_SAR
    restore lbeg, FRAME_LOOP
    restore lend, FRAME_LOOP + 1
    restore lcount, FRAME_LOOP + 2
    each_address l32i
    l32i    a2, a1, SLOT(FRAME_A + 2)
    l32i    a0, a1, SLOT(FRAME_A)
    addi    a1, a1, SLOT(FRAME_WORDS)
    rfe

    .bss
    .balign 16
    .space  1024
.Lhandler_stack:
    .space  16
