/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The windowed instructions, under their own names. GCC emits them with -mabi=windowed, but the
 * lx106 assembler lacks them.
 */

.irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    .set .Lr_a\n, \n
.endr
.set .Lr_sp, 1

.macro bytes3 bits:vararg
    .byte (\bits) & 0xff, ((\bits) >> 8) & 0xff, ((\bits) >> 16) & 0xff
.endm

.macro entry as, size
    bytes3 0x36 | (.Lr_\as << 8) | (((\size) / 8) << 12)
.endm

.macro callx4 as
    bytes3 0xd0 | (.Lr_\as << 8)
.endm

.macro callx8 as
    bytes3 0xe0 | (.Lr_\as << 8)
.endm

.macro callx12 as
    bytes3 0xf0 | (.Lr_\as << 8)
.endm

/* The call overwrites a8 anyway. */
.macro call8 target
    movi    a8, \target
    callx8  a8
.endm

.macro retw.n
    .byte 0x1d, 0xf0
.endm

.macro movsp at, as
    bytes3 0x1000 | (.Lr_\as << 8) | (.Lr_\at << 4)
.endm

.macro rotw quads
    bytes3 0x408000 | (((\quads) & 0xf) << 4)
.endm

.macro l32e at, as, offset:vararg
    bytes3 0x090000 | ((((\offset) + 64) / 4) << 12) | (.Lr_\as << 8) | (.Lr_\at << 4)
.endm

.macro s32e at, as, offset:vararg
    bytes3 0x490000 | ((((\offset) + 64) / 4) << 12) | (.Lr_\as << 8) | (.Lr_\at << 4)
.endm

.macro rfwo
    bytes3 0x3400
.endm

.macro rfwu
    bytes3 0x3500
.endm

.macro rsr.windowbase at
    bytes3 0x034800 | (.Lr_\at << 4)
.endm

.macro rsr.windowstart at
    bytes3 0x034900 | (.Lr_\at << 4)
.endm
