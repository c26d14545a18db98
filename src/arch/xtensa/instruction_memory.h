/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Instruction RAM and ROM allow only 32-bit loads and stores, so no constant or variable may lie in
 * them. For C and the linker script.
 */
#ifndef DUET_XTENSA_INSTRUCTION_MEMORY_H
#define DUET_XTENSA_INSTRUCTION_MEMORY_H

#include <core-isa.h>
#include <duet_board.h>

#define OVERLAPS(memory, base, size) \
    ((base) < memory##_VADDR + 0ULL + memory##_SIZE && memory##_VADDR < (base) + 0ULL + (size))

#ifdef XCHAL_INSTRAM0_VADDR
#define IN_INSTRAM0(base, size) OVERLAPS(XCHAL_INSTRAM0, base, size)
#else
#define IN_INSTRAM0(base, size) 0
#endif
#ifdef XCHAL_INSTRAM1_VADDR
#define IN_INSTRAM1(base, size) OVERLAPS(XCHAL_INSTRAM1, base, size)
#else
#define IN_INSTRAM1(base, size) 0
#endif
#ifdef XCHAL_INSTROM0_VADDR
#define IN_INSTROM0(base, size) OVERLAPS(XCHAL_INSTROM0, base, size)
#else
#define IN_INSTROM0(base, size) 0
#endif

#define IN_INSTRUCTION_MEMORY(base, size) \
    (IN_INSTRAM0(base, size) || IN_INSTRAM1(base, size) || IN_INSTROM0(base, size))

/* Only secure code may be there, which checks.c sees to. So any such region decides it. */
#define OR_IN_INSTRUCTION_MEMORY(name, base, size, kind) || IN_INSTRUCTION_MEMORY(base, size)
#if !defined DUET_WORLD_NORMAL && (0 DUET_MEMORY_MAP(OR_IN_INSTRUCTION_MEMORY))
#define CONSTANTS_IN_RAM 1
#else
#define CONSTANTS_IN_RAM 0
#endif

#endif
