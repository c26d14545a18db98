/* SPDX-License-Identifier: Apache-2.0 */
/* The linker script of every image. The C preprocessor fills in the board's map and the settings. */
#include <core-isa.h>
#include <duet/config.h>
#include <duet_board.h>

#include "instruction_memory.h"
#include "vectors.h"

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

#if XCHAL_HAVE_VECBASE
#define VECTOR(name, cadence_name) . = duet_vectors + VECTOR_AT(cadence_name); KEEP(*(.vector.name))
#else
#define VECTOR(name, cadence_name) . = ABSOLUTE(VECTOR_AT(cadence_name)); KEEP(*(.vector.name))
#endif
#define EXCEPTION_VECTORS VECTOR(kernel, KERNEL) VECTOR(user, USER) VECTOR(double, DOUBLEEXC)

#define CONSTANTS \
    *(.rodata .rodata.*) \
    . = ALIGN(4); \
    duet_ssc_entries = .; \
    KEEP(*(.duet_ssc)) \
    duet_ssc_entries_end = .; \
    duet_guest_hooks = .; \
    KEEP(*(.duet_guest_hooks)) \
    duet_guest_hooks_end = .; \
    __init_array_start = .; \
    KEEP(*(SORT_BY_INIT_PRIORITY(.init_array.*) SORT_BY_INIT_PRIORITY(.ctors.*))) \
    KEEP(*(.init_array .ctors)) \
    __init_array_end = .; \
    __fini_array_start = .; \
    KEEP(*(.fini_array.* .fini_array .dtors.* .dtors)) \
    __fini_array_end = .;

#define INITIALISED_DATA             \
    duet_locals = .;                 \
    *(.data.__emutls_v?*)            \
    duet_locals_end = .;             \
    *(.data .data.*)

/* The host reads and writes the table, so it shares no cache line with anything else. */
#define CACHE_LINE 128
#define RESOURCE_TABLE(place) \
    .resource_table place : { KEEP(*(.resource_table)) . = ALIGN(. != 0 ? CACHE_LINE : 1); }

/* The application's own sections of initialised data come before the step to this end. */
#define DATA_ALIGNMENT 256
#define END_OF_DATA . = ALIGN(4); .data_end : { duet_data_end = .; } > DATA

/* One copy serves the sections after it too, if their alignment pads both ends of it alike. */
#define FIRST_COPIED(name, contents)                                                            \
    name : AT(duet_code_end + ((ADDR(name) - duet_code_end) & (DATA_ALIGNMENT - 1))) ALIGN(4) { \
        duet_data_start = .;                                                                    \
        contents                                                                                \
    } > DATA                                                                                    \
    duet_data_load = LOADADDR(name);

#define REFUSE(name, sections, reason) \
    .refused.name 0 (INFO) : { *(sections) } ASSERT(SIZEOF(.refused.name) == 0, reason)

ENTRY(duet_reset)

/*
 * Duet and the compiler's libraries call one another, and the user's libraries call them. Named
 * here, they are searched last.
 */
GROUP(DUET_LIBRARIES)

/*
 * A section that is not named here keeps its name, and the linker puts it after the last one of its
 * kind: code, constants, initialised data or none of those. duet-check-layout sees that it fits.
 */
SECTIONS {
#ifdef DUET_WORLD_NORMAL
    .entry ORIGIN(CODE) + DUET_IMAGE_HEADER_SIZE : {
        KEEP(*(.entry))
        . = ALIGN(4);
        KEEP(*(.rodata.duet_landmarks))
    } > CODE
#ifdef DUET_WINDOW_VECTORS
    .window_vectors DUET_WINDOW_VECTORS : { KEEP(*(.window_vectors)) } > CODE
#endif
#else
    .entry : { KEEP(*(.entry)) } > CODE
#if HAS_MEMORY_ERROR_VECTOR
    .memory_error XCHAL_MEMERROR_VECTOR_VADDR : { KEEP(*(.vector.memory_error)) } > CODE
#endif
    .vectors : {
        *(.vector.*.literal)
        . = ALIGN(XCHAL_HAVE_VECBASE ? VECBASE_ALIGNMENT : 4);
        duet_vectors = .;
#if !LEVELS_COME_FIRST
        EXCEPTION_VECTORS
#endif
#if HIGHEST_LEVEL >= 2
        VECTOR(level2, INTLEVEL2)
#endif
#if HIGHEST_LEVEL >= 3
        VECTOR(level3, INTLEVEL3)
#endif
#if HIGHEST_LEVEL >= 4
        VECTOR(level4, INTLEVEL4)
#endif
#if HIGHEST_LEVEL >= 5
        VECTOR(level5, INTLEVEL5)
#endif
#if HIGHEST_LEVEL >= 6
        VECTOR(level6, INTLEVEL6)
#endif
#if HIGHEST_LEVEL >= 7
        VECTOR(level7, INTLEVEL7)
#endif
#if LEVELS_COME_FIRST
        EXCEPTION_VECTORS
#endif
    } > CODE
#endif

    /* What the exception vectors have no room for. */
    .forward : { *(.monitor.forward.literal .monitor.forward) } > CODE
    /*
     * The SSC path lies within a conditional branch's reach of the user vector. It needs a section
     * of its own, as the linker moves all of a section's literals ahead of its code.
     */
    .ssc : { *(.monitor.ssc.literal .monitor.ssc) } > CODE
    /* A stray is never diverted from code after this; see `divert` in monitor/entry/high_levels.S. */
    .enter : { *(.monitor.enter.literal .monitor.enter) } > CODE

    /* A long service is never suspended while it is in here. */
    .library : {
        duet_library_start = .;
        *libduet_*.a:*(.literal .text .literal.* .text.*)
        duet_library_end = .;
    } > CODE

    .text : {
        *(.literal .text .literal.* .text.*)
    } > CODE

#if !CONSTANTS_IN_RAM
    .rodata : { CONSTANTS } > CODE
#endif

    . = ALIGN(4);
    duet_code_start = ADDR(.entry);
    duet_code_end = .;

#ifdef DUET_WORLD_NORMAL
    .data : ALIGN(4) { duet_data_start = .; INITIALISED_DATA } > DATA
    END_OF_DATA
    duet_data_load = LOADADDR(.data);
#endif

    /*
     * The stacks come first, so that one which overflows ruins no variable. In S-World the
     * interrupt stack overflows into a fault.
     */
    .bss (NOLOAD) : ALIGN(16) {
        duet_interrupt_stack = .;
        . += DUET_ISR_STACK_SIZE;
        duet_cpu_start = .;
        *(.bss.duet_cpu)
        duet_cpu_end = .;
        *(.bss.duet_monitor)
        . = ALIGN(16);
        duet_main_stack_limit = .;
        . = ALIGN(. + DUET_MAIN_STACK_SIZE, 16);
        duet_main_stack_top = .;
        *(.bss.duet_stacks)
        *(.bss .bss.* COMMON)
        . = ALIGN(4);
        duet_bss_end = .;
        /* Start-up leaves these as they are. */
        *(.noinit .noinit.*)
    } > DATA

#ifndef DUET_WORLD_NORMAL
#if CONSTANTS_IN_RAM
    FIRST_COPIED(.rodata, CONSTANTS)
    .data : ALIGN(4) { INITIALISED_DATA } > DATA
#else
    FIRST_COPIED(.data, INITIALISED_DATA)
#endif
    END_OF_DATA
    ASSERT(duet_data_load + (duet_data_end - duet_data_start) <= ORIGIN(CODE) + LENGTH(CODE),
           "region ROM has no room for the variables' initial values")
#endif

    . = ALIGN(8);
    .heap : { __heap_start = .; } > DATA
    __heap_end = ORIGIN(DATA) + LENGTH(DATA);

#if defined DUET_RESOURCE_TABLE && defined DUET_WORLD_NORMAL
    /* The host loads it into shared memory; it is no part of the guest's image. */
    RESOURCE_TABLE(DUET_RESOURCE_TABLE (INFO))
#elif defined DUET_RESOURCE_TABLE && defined DUET_WORLD_SINGLE
    RESOURCE_TABLE(DUET_RESOURCE_TABLE)
#endif

    REFUSE(thread_pointer, .tdata .tdata.* .tbss .tbss.*,
           "Duet's thread-local variables are emulated, and this compiler keeps them by THREADPTR. Use -femulated-tls, or a GCC configured with --disable-tls.")
    REFUSE(exceptions, .refused.exceptions,
           "Duet has no C++ exceptions. Compile all C++ with -fno-exceptions.")
    REFUSE(thread_destructors, .refused.thread_destructors,
           "A thread_local object cannot have a destructor in Duet.")

    /* duet-check-registers tells code from data by this table. */
    .xt.prop 0 : { KEEP(*(.xt.prop .xt.prop.*)) }

    /DISCARD/ : { *(.eh_frame) }
}

#ifdef DUET_WORLD_SECURE
ASSERT(duet_monitor == duet_cpu_end, "the monitor's state must directly follow duet_cpu")
#ifndef DUET_IRQ_ALARM
ASSERT(!DEFINED(duet_controller_create),
       "The cyclic and budget policies need an alarm, and the board defines no DUET_IRQ_ALARM.")
#endif
#endif
