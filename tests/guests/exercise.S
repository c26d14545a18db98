/* SPDX-License-Identifier: Apache-2.0 */
/* See exercise.h. What must outlast an SSC is in a12-a15. */

.macro each_preserved op
    \op     a0, a1, 0
    .irp n, 12, 13, 14, 15
    \op     a\n, a1, 4 * (\n - 11)
    .endr
.endm

    .text
    .global exercise
    .balign 4
exercise:
    addi    a1, a1, -32
    each_preserved s32i
    mov     a12, a2
    movi    a13, 0
    mov     a14, a4
    mov     a15, a5

    extui   a4, a12, 0, 2
    wur.fcr a4
    wsr.acclo a13
    wsr.acchi a13
    float.s f0, a13, 0
    float.s f1, a12, 0
    .irp n, 0, 1, 2, 3
    addi    a4, a12, \n
    wsr.m\n a4
    .endr
    .irp n, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    addi    a4, a12, \n
    wfr     f\n, a4
    .endr

    loop    a3, 2f
    or      a2, a14, a14
    beqz    a2, 1f
    syscall
1:  add.s   f0, f0, f1
    mula.aa.ll a12, a12
    addi    a13, a13, 1

2:  s32i    a13, a15, 0
    trunc.s a4, f0, 0
    s32i    a4, a15, 4
    rsr.acclo a4
    s32i    a4, a15, 8
    rur.fcr a4
    s32i    a4, a15, 12
    .irp n, 0, 1, 2, 3
    rsr.m\n a4
    s32i    a4, a15, 16 + 4 * \n
    .endr
    .irp n, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    rfr     a4, f\n
    s32i    a4, a15, 24 + 4 * \n
    .endr

    each_preserved l32i
    addi    a1, a1, 32
    ret
