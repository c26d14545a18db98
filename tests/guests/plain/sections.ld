/* SPDX-License-Identifier: Apache-2.0 */
/* The usual layout of vectors. The script that includes this gives CODE, DATA and the devices. */
ENTRY(start)

SECTIONS {
    .entry : { KEEP(*(.entry)) } > CODE
    .vectors : ALIGN(0x400) {
        vectors = .;
        KEEP(*(.window_vectors))
        . = 0x300;
        KEEP(*(.kernel_vector))
        . = 0x340;
        KEEP(*(.user_vector))
    } > CODE
    .text : { *(.literal .text .literal.* .text.*) *(.rodata .rodata.*) } > CODE
    .data : { *(.data .data.*) } > DATA
    .bss : ALIGN(4) {
        bss_start = .;
        *(.bss .bss.* COMMON)
        . = ALIGN(4);
        bss_end = .;
    } > DATA
    stack_top = ORIGIN(DATA) + LENGTH(DATA);
}
