/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Instructions that the lx106 assembler lacks, spelled out for a little-endian core. Address
 * registers are given by name (a3), others by number.
 */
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

/* The registers of levels 2 and 3 go through the assembler, so that listings show them. */
.macro sr_access mnemonic, bits, at, sr:vararg
    .if ((\sr) >= SR_EPC(0)) && ((\sr) < SR_CPENABLE) && (((\sr) & 0xf) <= 3)
        \mnemonic \at, \sr
    .else
        opcode \bits | ((\sr) << 8) | (.Lnumber_of_\at << 4)
    .endif
.endm

.macro sr_read at, sr:vararg
    sr_access rsr, 0x030000, \at, \sr
.endm

.macro sr_write at, sr:vararg
    sr_access wsr, 0x130000, \at, \sr
.endm

.macro sr_swap at, sr:vararg
    sr_access xsr, 0x610000, \at, \sr
.endm

.macro ur_read ar, ur
    opcode 0xe30000 | (.Lnumber_of_\ar << 12) | ((\ur) << 4)
.endm

.macro ur_write at, ur
    opcode 0xf30000 | ((\ur) << 8) | (.Lnumber_of_\at << 4)
.endm

.macro op_lsi ft, as, offset:vararg
    opcode 0x0003 | (((\offset) / 4) << 16) | (.Lnumber_of_\as << 8) | ((\ft) << 4)
.endm

.macro op_ssi ft, as, offset:vararg
    opcode 0x4003 | (((\offset) / 4) << 16) | (.Lnumber_of_\as << 8) | ((\ft) << 4)
.endm

.macro op_ldi ft, as, offset:vararg
    opcode 0x1003 | (((\offset) / 8) << 16) | (.Lnumber_of_\as << 8) | ((\ft) << 4)
.endm

.macro op_sdi ft, as, offset:vararg
    opcode 0x5003 | (((\offset) / 8) << 16) | (.Lnumber_of_\as << 8) | ((\ft) << 4)
.endm

.macro op_wfr fr, as
    opcode 0xfa0050 | ((\fr) << 12) | (.Lnumber_of_\as << 8)
.endm

.macro op_rfr ar, fs
    opcode 0xfa0040 | (.Lnumber_of_\ar << 12) | ((\fs) << 8)
.endm

/* The register takes `high` as its upper and `low` as its lower half. */
.macro op_wfrd fr, high, low
    opcode 0x8e0000 | ((\fr) << 12) | (.Lnumber_of_\high << 8) | (.Lnumber_of_\low << 4)
.endm

.macro op_rotw quads
    opcode 0x408000 | (((\quads) & 0xf) << 4)
.endm
/* clang-format on */

#endif
