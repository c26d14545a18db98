/* SPDX-License-Identifier: Apache-2.0 */
/* A guest on xls-virt that links nothing of Duet. */
ENTRY(start)

SECTIONS {
    .entry 0x60000020 : { KEEP(*(.entry)) }
    .window_vectors 0x60000400 : { KEEP(*(.window_vectors)) }
    .text 0x60000600 : { *(.literal .text .literal.* .text.*) *(.rodata .rodata.*) }
    .data : { *(.data .data.*) }
    .bss : { *(.bss .bss.* COMMON) }
    stack_top = 0x60080000;
}
