/* SPDX-License-Identifier: Apache-2.0 */
/* Where the core's vectors lie. For C, assembly and the linker script. */
#ifndef DUET_XTENSA_VECTORS_H
#define DUET_XTENSA_VECTORS_H

#include <core-isa.h>

/* An offset from VECBASE, or an address if the vectors are fixed. `name` is Cadence's. */
#if XCHAL_HAVE_VECBASE
#define VECTOR_AT(name) XCHAL_##name##_VECOFS
#else
#define VECTOR_AT(name) XCHAL_##name##_VECTOR_VADDR
#endif

#define HIGHEST_LEVEL (XCHAL_NUM_INTLEVELS + XCHAL_HAVE_NMI)

/* The vectors of the levels lie together, before the three of the exceptions or after them. */
#define LEVEL_VECTOR_AT(level) VECTOR_AT(INTLEVEL##level)
#if HIGHEST_LEVEL >= 2 && LEVEL_VECTOR_AT(2) < VECTOR_AT(KERNEL)
#define LEVELS_COME_FIRST 1
#define FIRST_VECTOR_AT   LEVEL_VECTOR_AT(2)
#define LAST_VECTOR_AT    VECTOR_AT(DOUBLEEXC)
#elif HIGHEST_LEVEL >= 2
#define LEVELS_COME_FIRST 0
#define FIRST_VECTOR_AT   VECTOR_AT(KERNEL)
#define LAST_VECTOR_AT    (LEVEL_VECTOR_AT(2) + 0x40 * (HIGHEST_LEVEL - 2)) /* at most */
#else
#define LEVELS_COME_FIRST 0
#define FIRST_VECTOR_AT   VECTOR_AT(KERNEL)
#define LAST_VECTOR_AT    VECTOR_AT(DOUBLEEXC)
#endif

/* VECBASE has no bits that an offset can have. */
#if LAST_VECTOR_AT < 0x400
#define VECBASE_ALIGNMENT 0x400
#elif LAST_VECTOR_AT < 0x800
#define VECBASE_ALIGNMENT 0x800
#else
#define VECBASE_ALIGNMENT 0x1000
#endif

#if defined XCHAL_HAVE_MEM_ECC_PARITY && XCHAL_HAVE_MEM_ECC_PARITY
#define HAS_MEMORY_ERROR_VECTOR 1
#else
#define HAS_MEMORY_ERROR_VECTOR 0
#endif

#endif
