/* SPDX-License-Identifier: Apache-2.0 */
/* Instructions that the lx106 assembler lacks. Address registers are given by number. */

    .set LBEG, 0
    .set LEND, 1
    .set LCOUNT, 2
    .set WINDOWBASE, 72
    .set WINDOWSTART, 73
    .set IBREAKENABLE, 96
    .set EPC, 176           /* plus the level */
    .set DEPC, 192
    .set EPS, 192           /* plus the level, from 2 */
    .set CCOMPARE, 240      /* plus the timer's number */

    .macro opcode word
    .byte (\word) & 0xff, ((\word) >> 8) & 0xff, (\word) >> 16
    .endm

    .macro get t, sr
    opcode (0x030000 | ((\sr) << 8) | (\t << 4))
    .endm

    .macro put t, sr
    opcode (0x130000 | ((\sr) << 8) | (\t << 4))
    .endm

    /* Repeats the next `bytes` bytes as often as register s says. */
    .macro repeat s, bytes
    opcode (0x008076 | ((\bytes - 1) << 16) | (\s << 8))
    .endm

    .macro divide r, s, t
    opcode (0xc20000 | (\r << 12) | (\s << 8) | (\t << 4))
    .endm

    .macro compare_and_store t, s
    opcode (0x00e002 | (\s << 8) | (\t << 4))
    .endm

    .macro windowed_return
    opcode 0x000090
    .endm

    .macro overflow_return
    opcode 0x003400
    .endm
