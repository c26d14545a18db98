/* SPDX-License-Identifier: Apache-2.0 */
/*
 * A whole guest, written from docs/guest-abi.md with no header or library of Duet's. It exits with
 * 0, or with the number of the step that went wrong. That number is in a15.
 */

#define SSC_YIELD       0x736d3100
#define SSC_SET_VECTORS 0x736d3101
#define SSC_EXIT        0x736d3102
#define SSC_UNUSED      0x736d31f0

#define CONSOLE    0x63000000
#define TIMER_LINE 6
#define OWN_CALL   17

.macro ssc number
    movi    a2, \number
    syscall
.endm

.macro expect register, value
    movi    a14, \value
    bne     \register, a14, exit
.endm

    .section .entry, "ax"
    .global start
start:
    j       main

    .text
main:
    /* 1: the entry state. */
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 15
    or      a14, a14, a\n
    .endr
    movi    a15, 1
    bnez    a14, exit
    rsr.ps  a2
    movi    a3, ~(1 << 23) /* PNSM may be either. */
    and     a2, a2, a3
    expect  a2, 0x1001

    movi    a15, 2 /* Registering the vectors. */
    movi    a3, on_interrupt
    movi    a4, on_exception
    ssc     SSC_SET_VECTORS
    expect  a2, 0

    movi    a15, 3 /* An SSC that nobody serves. */
    ssc     SSC_UNUSED
    expect  a2, -5

    movi    a15, 4 /* A system call of its own. */
    ssc     OWN_CALL
    expect  a2, OWN_CALL + 1

    movi    a15, 5 /* Sleeping through three ticks, which a12 counts. */
    rsr.ccount a13
    addmi   a13, a13, 0x7f00
    wsr.ccompare0 a13
    movi    a3, 1 << TIMER_LINE
    rsil    a4, 3
    rsr.intenable a2
    or      a2, a2, a3
    wsr.intenable a2
    rsil    a4, 1
1:  ssc     SSC_YIELD
    expect  a2, 0
    rsil    a4, 0
    rsil    a4, 1
    bnei    a12, 3, 1b

    movi    a2, greeting
    movi    a3, CONSOLE
2:  l32i    a4, a3, 0x14
    bbci    a4, 5, 2b
    l8ui    a4, a2, 0
    s32i    a4, a3, 0
    addi    a2, a2, 1
    bnei    a4, '\n', 2b

    movi    a15, 0
exit:
    mov     a3, a15
    ssc     SSC_EXIT

    .balign 4
on_interrupt:
    addi    a12, a12, 1
    addmi   a13, a13, 0x7f00
    wsr.ccompare0 a13
    rfe

    .balign 4
on_exception:
    wsr.excsave1 a0
    rsr.exccause a0
    bnei    a0, 1, fail
    addi    a2, a2, 1
    rsr.epc1 a0
    addi    a0, a0, 3
    wsr.epc1 a0
    rsr.excsave1 a0
    rfe

/* An SSC needs EXCM clear. */
fail:
    movi    a0, 1
    wsr.ps  a0
    rsync
    j       exit

    .section .rodata
greeting:
    .ascii  "three ticks on bare metal\n"
