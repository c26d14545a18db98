/* SPDX-License-Identifier: Apache-2.0 */

/* The start of each test program, and its two services: `say` and `exit`. */

#if XLS_VIRT

#define S         0x42000000
#define N         0x63000000
#define POWER_OFF 0x42006000

/* Writes the a5 bytes at a4. */
.macro put console
    movi    a2, \console
.Lput\@:
    l8ui    a3, a4, 0
    s32i    a3, a2, 0
    addi    a4, a4, 1
    addi    a5, a5, -1
    bnez    a5, .Lput\@
.endm

.macro exit code
    movi    a2, POWER_OFF
    movi    a3, \code
    s32i    a3, a2, 0
    j       .
.endm

#else

#define S 1

.macro put descriptor
    movi    a2, 4
    movi    a3, \descriptor
    simcall
.endm

.macro exit code
    movi    a2, 1
    movi    a3, \code
    simcall
.endm

#endif

.macro say console, text
    .pushsection .text, 1
.Ltext\@:
    .ascii  "\text"
.Lend\@:
    .popsection
    movi    a4, .Ltext\@
    movi    a5, .Lend\@
    sub     a5, a5, a4
    put     \console
.endm

    .text
    .global _start
_start:
    j       .Lbegin
    .literal_position
    .align  4
.Lbegin:
