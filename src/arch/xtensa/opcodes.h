/* SPDX-License-Identifier: Apache-2.0 */
/* Access to special and user registers by number, for a board's own and for families of them. */
#ifndef DUET_XTENSA_OPCODES_H
#define DUET_XTENSA_OPCODES_H

#include "registers.h"

/* clang-format off */
.irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    .set .Lnumber_of_a\n, \n
.endr

.macro opcode bits:vararg
    .byte (\bits) & 0xff, ((\bits) >> 8) & 0xff, ((\bits) >> 16) & 0xff
.endm

.macro sr_read at, sr:vararg
    rsr     \at, \sr
.endm

.macro sr_write at, sr:vararg
    wsr     \at, \sr
.endm

.macro sr_swap at, sr:vararg
    xsr     \at, \sr
.endm

.macro ur_read ar, ur
    rur     \ar, \ur
.endm

.macro ur_write at, ur
    wur     \at, \ur
.endm

.irp name, lsi, ssi, ldi, sdi
.macro op_\name ft, as, offset:vararg
    \name   f\ft, \as, \offset
.endm
.endr

.macro op_wfr fr, as
    wfr     f\fr, \as
.endm

.macro op_rfr ar, fs
    rfr     \ar, f\fs
.endm

.macro op_wfrd fr, high, low
    wfrd    f\fr, \high, \low
.endm

.macro op_rotw quads
    rotw    \quads
.endm
/* clang-format on */

#endif
