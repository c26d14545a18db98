/* SPDX-License-Identifier: Apache-2.0 */
/* Reset, vectors and run(). No vector resumes what it interrupted: each returns from run(). */
#include "trap.h"

    .macro vector table, offset, id, pc, ps
    .org \table + \offset
    rsr     a12, ccount
    rsr     a13, \pc
    rsr     a14, \ps
    movi    a15, \id
    j       record_trap
    .endm

#if XCHAL_HAVE_VECBASE
#define OFFSET(name) XCHAL_##name##_VECOFS
#else
#define OFFSET(name) (XCHAL_##name##_VECTOR_VADDR - 0x40000400)
#endif
#define LEVEL(n) vector \table, OFFSET(INTLEVEL##n), (\mark + n), epc##n, eps##n

    .macro vectors table, mark
    LEVEL(2)
    LEVEL(3)
    LEVEL(4)
    LEVEL(5)
#if XCHAL_NMILEVEL == 7
    LEVEL(6)
    LEVEL(7)
#endif
    vector  \table, OFFSET(KERNEL), (\mark + VECTOR_KERNEL), epc1, eps2
    vector  \table, OFFSET(USER), (\mark + VECTOR_USER), epc1, eps2
    vector  \table, OFFSET(DOUBLEEXC), (\mark + VECTOR_DOUBLE), depc, eps2
    .endm

    .section .vectors, "ax"
    .global reset, trap_code_end
    .begin no-transform
reset:
    j       start
    .balign 4
.Lstack:    .word stack_top
.Ltrap:     .word trap
.Lcaller:   .word caller
.Lreset_ps: .word reset_ps
.Ltimer:    .word 0x42001000
.Lpower:    .word 0x42006000
.Lpnsm:     .word PS_PNSM | PS_INTLEVEL

/* C runs in S-World with everything masked. main()'s result is the exit code. */
start:
    rsr     a2, ps
    l32r    a3, .Lreset_ps
    s32i    a2, a3, 0
    movi    a2, PS_INTLEVEL
    wsr     a2, ps
    l32r    a1, .Lstack
    call0   main
    l32r    a3, .Lpower
    s32i    a2, a3, 0

/* Finds PS in a2, the code in a3 and its operands in a4 to a6. Enters the code by rfi 4. */
    .balign 4
    .global run
run:
    l32r    a7, .Lcaller
    .irp n, 0, 1, 12, 13, 14, 15
    s32i    a\n, a7, 4 * \n
    .endr
    wsr     a2, eps4
    wsr     a3, epc4
    bbci    a2, PS_NSM_BIT, 1f
    l32r    a7, .Lpnsm
    wsr     a7, ps
1:  or      a2, a4, a4
    or      a3, a5, a5
    or      a4, a6, a6
    rfi     4

/* Finds what a vector left in a12 to a15. Undoes whatever could disturb C, and returns to it. */
record_trap:
    rsil    a11, PS_INTLEVEL
    l32r    a10, .Ltimer
    s32i    a10, a10, 0x78          /* stop both NMI channels */
    s32i    a10, a10, 0x88
    l32r    a10, .Ltrap
    s32i    a15, a10, TRAP_VECTOR
    s32i    a11, a10, TRAP_PS
    s32i    a14, a10, TRAP_EPS
    s32i    a13, a10, TRAP_PC
    s32i    a12, a10, TRAP_CCOUNT
    s32i    a2, a10, TRAP_A2
    s32i    a3, a10, TRAP_A3
    rsr     a2, exccause
    s32i    a2, a10, TRAP_CAUSE
    rsr     a2, excvaddr
    s32i    a2, a10, TRAP_ADDRESS
#if XCHAL_HAVE_LOOPS
    movi    a2, 0
    wsr     a2, lcount
#endif
    movi    a2, PS_INTLEVEL
    wsr     a2, ps
    l32r    a7, .Lcaller
    .irp n, 0, 1, 12, 13, 14, 15
    l32i    a\n, a7, 4 * \n
    .endr
    l32r    a2, .Ltrap
    ret

    vectors 0x400, 0
#if XCHAL_HAVE_VECBASE
    vectors 0x800, VECTOR_MOVED
#endif
trap_code_end:
    .end no-transform

    .bss
    .balign 4
caller:
    .space 4 * 16
