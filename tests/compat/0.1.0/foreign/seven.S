/* SPDX-License-Identifier: Apache-2.0 */
/* The least guest. It exits with 7, by the SSC 0x736d3102. */

    .text
    .global _start
_start:
    movi    a2, 0x73
    .irp byte, 0x6d, 0x31, 0x02
    slli    a2, a2, 8
    addi    a2, a2, \byte
    .endr
    movi    a3, 7
    syscall
