/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The probe's layout. entry.S supplies the board's numbers. Constants are copied to RAM with the
 * data, since ROM may allow only 32-bit loads.
 */
ENTRY(probe_reset)

SECTIONS {
    .entry probe_rom : { KEEP(*(.probe.entry)) }
    .vectors ALIGN(probe_vectors_least, probe_vectors_alignment) : { KEEP(*(.probe.vectors)) }
    .text : {
        *(.probe.code.literal .probe.code)
        *(.probe.snippets)
        *(.literal .text .literal.* .text.*)
        . = ALIGN(16);
    }
    probe_data_load = .;

    .data probe_ram : AT(probe_data_load) {
        probe_data = .;
        *(.rodata .rodata.* .data .data.*)
        . = ALIGN(4);
        probe_constructors = .;
        KEEP(*(SORT_BY_INIT_PRIORITY(.init_array.*) SORT_BY_INIT_PRIORITY(.ctors.*)))
        KEEP(*(.init_array .ctors))
        probe_data_end = .;
    }
    .bss (NOLOAD) : {
        *(.bss .bss.* COMMON .noinit .noinit.*)
        . = ALIGN(16);
        probe_bss_end = .;
        . += 0x800;
        probe_stack_top = .;
    }

    ASSERT(probe_data_load + SIZEOF(.data) - probe_rom <= probe_rom_size, "the probe overflows ROM")
    ASSERT(probe_stack_top - probe_ram <= probe_ram_size, "the probe overflows RAM")

    /DISCARD/ : { *(.eh_frame) }
}
