/* SPDX-License-Identifier: Apache-2.0 */
/* The lx106 assembler lacks the DIV32 instructions. These are their op2 fields. */
#define QUOU 0xc
#define QUOS 0xd
#define REMU 0xe
#define REMS 0xf

/* Defines the call0 function `name`, which leaves `a2 op2 a3` in a2 and changes nothing else. */
    .macro  division name, op2
    .section .text.\name, "ax", @progbits
    .global \name
    .type   \name, @function
    .balign 4
\name:
    .byte   0x30, 0x22, \op2 << 4 | 0x2
    ret
    .size   \name, . - \name
    .endm
