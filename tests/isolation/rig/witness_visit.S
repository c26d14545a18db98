/* SPDX-License-Identifier: Apache-2.0 */
/* The tests' builds declare either all optional registers or none. */
#include "state.inc"

#define FOUND   0
#define SECRETS STATE_SIZE
#define LEFT    (2 * STATE_SIZE)
#define VISITS  (3 * STATE_SIZE)

.macro point_to part, scratch
    l32i    a0, a1, 20
    movi    \scratch, \part
    add     a0, a0, \scratch
.endm

    .text
    .balign 4
routine witness_visit
    addi    a1, a1, -32
    s32i    a0, a1, 0
    .irp n, 12, 13, 14, 15
    s32i    a\n, a1, 4 * (\n - 11)
    .endr
    s32i    a2, a1, 20

    dump_row AT_PS, SR_PS, 1, a2, a4
duet_unchecked_start:
    dump_row AT_LCOUNT, SR_LCOUNT, XCHAL_HAVE_LOOPS, a2, a4
duet_unchecked_end:
    dump_row AT_IBREAKENABLE, SR_IBREAKENABLE, 1, a2, a4
    dump_row AT_DBREAKC0, SR_DBREAKC0, 1, a2, a4
    dump_row AT_DBREAKC1, SR_DBREAKC0+1, 1, a2, a4
#ifdef DUET_USES_FPU
    dump_row AT_ATOMCTL, SR_ATOMCTL, 1, a2, a4
    dump_row AT_THREADPTR, USER_REGISTER+UR_THREADPTR, 1, a2, a4
    dump_row AT_FSR, USER_REGISTER+UR_FSR, 1, a2, a4
    /* 1 + 0.75 of the last place: the result shows the rounding mode. */
    movi    a4, 0x3f800000
    wfr     f0, a4
    movi    a4, 0x33c00000
    wfr     f1, a4
    add.s   f0, f0, f1
    ssi     f0, a2, STATE_F
#endif

    point_to SECRETS, a4
#ifdef DUET_USES_FPU
    each_float ldi, a0
    each_register load_row, OPTIONAL, a0, a4
#endif
    load_row AT_SAR, 3, 1, a0, a4
    each_address l32i, a0, 0, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    beqz    a3, 1f
    callx0  a3
    j       2f
1:  each_address l32i, a0, 0, 2, 3, 0
routine witness_midway
    nop
2:  s32i    a3, a1, 24

    point_to LEFT, a3
    l32i    a3, a1, 24
    each_address s32i, a0, 0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    dump_row AT_SAR, 3, 1, a0, a3
#ifdef DUET_USES_FPU
    each_register dump_row, OPTIONAL, a0, a3
    each_float sdi, a0
#endif

    point_to VISITS, a3
    l32i    a3, a0, 0
    addi    a3, a3, 1
    s32i    a3, a0, 0
    l32i    a3, a1, 24
    .irp n, 12, 13, 14, 15
    l32i    a\n, a1, 4 * (\n - 11)
    .endr
    l32i    a0, a1, 0
    addi    a1, a1, 32
routine witness_end
    ret
