/* SPDX-License-Identifier: Apache-2.0 */
/* The marks of bench.h. Nothing but the code under test may stand between two of them. */
#include <core-isa.h>

/* Offsets in bench_marks. */
#define CALL   4
#define RETURN 8
#define WAKE   12
#define VECTOR 16
#define ENTRY  20

.macro function name
    .global \name
    .type   \name, @function
    .balign 4
\name:
.endm

    .text

function bench_call
    addi    a1, a1, -16
    s32i    a0, a1, 0
    s32i    a12, a1, 4
bench_mark_call:
    rsr.ccount a12
    callx0  a7
bench_mark_return:
    rsr.ccount a3
    movi    a4, bench_marks
    s32i    a12, a4, CALL
    s32i    a3, a4, RETURN
    l32i    a12, a1, 4
    l32i    a0, a1, 0
    addi    a1, a1, 16
    ret

function bench_wait
    addi    a1, a1, -16
    s32i    a0, a1, 0
    callx0  a7
bench_mark_wake:
    rsr.ccount a3
    movi    a4, bench_marks
    s32i    a3, a4, WAKE
    l32i    a0, a1, 0
    addi    a1, a1, 16
    ret

function bench_entry
bench_mark_entry:
    rsr.ccount a8
    movi    a9, bench_marks
    s32i    a8, a9, ENTRY
    movi    a8, bench_entry_target
    l32i    a8, a8, 0
    jx      a8

function bench_mask
    rsil    a2, XCHAL_EXCM_LEVEL
    ret

/* The mark is the write of PS, whose count is one more than that of the read before it. */
function bench_unmask
1:  rsr.interrupt a4
    bbc     a4, a3, 1b
    rsr.ccount a5
    rsr.ccount a3
bench_mark_vector:
    wsr.ps  a2
    rsync
    sub     a5, a3, a5
    add     a3, a3, a5
    movi    a4, bench_marks
    s32i    a3, a4, VECTOR
    ret

/* With the call that reaches it, 1,000 instructions. */
function bench_known_run
    .rept   998
    _nop.n
    .endr
    ret
