/* SPDX-License-Identifier: Apache-2.0 */
/* See exercise.h. What must outlast an SSC is in a12-a15. */
#include "arch/xtensa/opcodes.h"

#define RRR(op, r, s, t) opcode (op) | ((r) << 12) | ((s) << 8) | ((t) << 4)

#define ADD_S(fr, fs, ft)  RRR(0x0a0000, fr, fs, ft)
#define FLOAT_S(fr, as)    RRR(0xca0000, fr, as, 0)
#define TRUNC_S(ar, fs)    RRR(0x9a0000, ar, fs, 0)
#define MULA_AA_LL(as, at) RRR(0x780004, 0, as, at)
#define LOOP(as, bytes)    RRR(0x008076 | ((bytes - 1) << 16), 0, as, 0)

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

    .begin no-transform
    extui   a4, a12, 0, 2
    ur_write a4, UR_FCR
    sr_write a13, SR_ACCLO
    sr_write a13, SR_ACCHI
    FLOAT_S(0, 13)
    FLOAT_S(1, 12)
    .irp n, 0, 1, 2, 3
    addi    a4, a12, \n
    sr_write a4, SR_M0 + \n
    .endr
    .irp n, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    addi    a4, a12, \n
    op_wfr  \n, a4
    .endr

    LOOP(3, 18)
    or      a2, a14, a14
    beqz    a2, 1f
    syscall
1:  ADD_S(0, 0, 1)
    MULA_AA_LL(12, 12)
    addi    a13, a13, 1

    s32i    a13, a15, 0
    TRUNC_S(4, 0)
    s32i    a4, a15, 4
    sr_read a4, SR_ACCLO
    s32i    a4, a15, 8
    ur_read a4, UR_FCR
    s32i    a4, a15, 12
    .irp n, 0, 1, 2, 3
    sr_read a4, SR_M0 + \n
    s32i    a4, a15, 16 + 4 * \n
    .endr
    .irp n, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    op_rfr  a4, \n
    s32i    a4, a15, 24 + 4 * \n
    .endr
    .end no-transform

    each_preserved l32i
    addi    a1, a1, 32
    ret
