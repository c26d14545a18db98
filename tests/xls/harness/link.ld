/* SPDX-License-Identifier: Apache-2.0 */
/* The emulator loads every section where it runs, so there is nothing to copy at reset. */
ENTRY(reset)

SECTIONS
{
    .text 0x40000000 : { KEEP(*(.vectors)) *(.literal .text .literal.* .text.*) }
    .data 0x40100000 : { *(.rodata .rodata.* .data .data.* .bss .bss.* COMMON) }
    .window_vectors 0x60000400 : { KEEP(*(.window_vectors)) }
    .normal 0x60001000 : { *(.normal) }
    stack_top = 0x40110000;
}
