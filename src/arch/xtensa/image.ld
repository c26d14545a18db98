/* SPDX-License-Identifier: Apache-2.0 */
/* The linker script of every image. The C preprocessor fills in the board's map and the settings. */
#include <core-isa.h>
#include <duet/config.h>
#include <duet_board.h>

#define MEMORY_REGION(name, base, size, kind) name : ORIGIN = base, LENGTH = size
MEMORY { DUET_MEMORY_MAP(MEMORY_REGION) }

#ifdef DUET_WORLD_NORMAL
#include <duet/abi.h>
#define CODE GUEST_RAM
#define DATA GUEST_RAM
#else
#define CODE ROM
#define DATA RAM
#endif

#define VECTOR(name, offset) . = duet_vectors + offset; KEEP(*(.vector.name))

ENTRY(duet_reset)

SECTIONS {
#ifdef DUET_WORLD_NORMAL
    .entry ORIGIN(CODE) + DUET_IMAGE_HEADER_SIZE : { KEEP(*(.entry)) } > CODE
#ifdef DUET_WINDOW_VECTORS
    .window_vectors DUET_WINDOW_VECTORS : { KEEP(*(.window_vectors)) } > CODE
#endif
#else
    .entry : { KEEP(*(.entry)) } > CODE
    .vectors : {
        *(.vector.*.literal)
        . = ALIGN(1024);
        duet_vectors = .;
        VECTOR(level2, XCHAL_INTLEVEL2_VECOFS)
        VECTOR(level3, XCHAL_INTLEVEL3_VECOFS)
#if XCHAL_NUM_INTLEVELS + XCHAL_HAVE_NMI >= 4
        VECTOR(level4, XCHAL_INTLEVEL4_VECOFS)
#endif
#if XCHAL_NUM_INTLEVELS + XCHAL_HAVE_NMI >= 5
        VECTOR(level5, XCHAL_INTLEVEL5_VECOFS)
#endif
#if XCHAL_NUM_INTLEVELS + XCHAL_HAVE_NMI >= 6
        VECTOR(level6, XCHAL_INTLEVEL6_VECOFS)
#endif
#if XCHAL_NUM_INTLEVELS + XCHAL_HAVE_NMI >= 7
        VECTOR(level7, XCHAL_INTLEVEL7_VECOFS)
#endif
        VECTOR(kernel, XCHAL_KERNEL_VECOFS)
        VECTOR(user, XCHAL_USER_VECOFS)
        VECTOR(double, XCHAL_DOUBLEEXC_VECOFS)
    } > CODE
#endif

    /*
     * The SSC path lies within a conditional branch's reach of the user vector. It needs a section
     * of its own, as the linker moves all of a section's literals ahead of its code.
     */
    .ssc : { *(.monitor.ssc.literal .monitor.ssc) } > CODE
    /* A stray is never diverted from code after this; see the table in monitor/stray.S. */
    .enter : { *(.monitor.enter.literal .monitor.enter) } > CODE

    .text : {
        *(.literal .text .literal.* .text.*)
    } > CODE

    .rodata : {
        *(.rodata .rodata.*)
        . = ALIGN(4);
        duet_ssc_entries = .;
        KEEP(*(.duet_ssc))
        duet_ssc_entries_end = .;
        duet_guest_hooks = .;
        KEEP(*(.duet_guest_hooks))
        duet_guest_hooks_end = .;
        __init_array_start = .;
        KEEP(*(SORT_BY_INIT_PRIORITY(.init_array.*) SORT_BY_INIT_PRIORITY(.ctors.*)))
        KEEP(*(.init_array .ctors))
        __init_array_end = .;
        __fini_array_start = .;
        KEEP(*(.fini_array.* .fini_array .dtors.* .dtors))
        __fini_array_end = .;
    } > CODE

#ifdef DUET_WORLD_NORMAL
    .data : ALIGN(4) {
        duet_data_start = .;
        *(.data .data.*)
        . = ALIGN(4);
        duet_data_end = .;
    } > DATA
#endif

    /* The interrupt stack comes first, so that in S-World it overflows into a fault. */
    .bss (NOLOAD) : ALIGN(16) {
        duet_interrupt_stack = .;
        . += DUET_ISR_STACK_SIZE;
        duet_bss_start = .;
        *(.bss.duet_cpu)
        duet_cpu_end = .;
        *(.bss.duet_monitor)
        *(.bss .bss.* COMMON)
        . = ALIGN(16);
        duet_bss_end = .;
        duet_main_stack_limit = .;
        . = ALIGN(. + DUET_MAIN_STACK_SIZE, 16);
        duet_main_stack_top = .;
    } > DATA

#ifndef DUET_WORLD_NORMAL
    .data : ALIGN(4) {
        duet_data_start = .;
        *(.data .data.*)
        . = ALIGN(4);
        duet_data_end = .;
    } > DATA AT > CODE
#endif
    duet_data_load = LOADADDR(.data);

    .heap (NOLOAD) : ALIGN(8) { __heap_start = .; } > DATA
    __heap_end = ORIGIN(DATA) + LENGTH(DATA);

    /* duet-check-registers tells code from data by this table. */
    .xt.prop 0 : { KEEP(*(.xt.prop .xt.prop.*)) }

    /DISCARD/ : { *(.eh_frame) }
}

#ifdef DUET_WORLD_SECURE
ASSERT(duet_monitor == duet_cpu_end, "the monitor's state must directly follow duet_cpu")
#endif
