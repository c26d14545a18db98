/* SPDX-License-Identifier: Apache-2.0 */
/* Refuses a core on which no image of Duet's can work. It needs only core-isa.h. */
#ifndef DUET_XTENSA_CORE_CHECKS_H
#define DUET_XTENSA_CORE_CHECKS_H

#include <core-isa.h>

#if !defined XCHAL_HAVE_XEA2 || !XCHAL_HAVE_XEA2
#error "Duet needs exception architecture 2"
#elif defined XCHAL_HAVE_INTERRUPTS && !XCHAL_HAVE_INTERRUPTS
#error "Duet needs the interrupt option"
#else
#include "vectors.h"

#if XCHAL_HAVE_BE
#error "Duet needs a little-endian core"
#endif
#if !XCHAL_HAVE_NSA
#error "Duet needs the NSA option, to find a pending line in constant time"
#endif
#if defined XCHAL_HAVE_L32R && !XCHAL_HAVE_L32R
#error "Duet needs the L32R instruction"
#endif
#if defined XCHAL_HAVE_ADDX && !XCHAL_HAVE_ADDX
#error "Duet needs the ADDX instructions"
#endif
#if XCHAL_NUM_INTERRUPTS > 32
#error "Duet handles at most 32 interrupt lines"
#endif
#if VECTOR_AT(KERNEL) > VECTOR_AT(USER) || VECTOR_AT(USER) > VECTOR_AT(DOUBLEEXC) || \
    (HIGHEST_LEVEL >= 2 && !LEVELS_COME_FIRST && LEVEL_VECTOR_AT(2) < VECTOR_AT(DOUBLEEXC))
#error "Duet needs the kernel, user and double vectors together and in that order"
#elif VECTOR_AT(DOUBLEEXC) - VECTOR_AT(USER) < 16
#error "Duet needs 16 bytes for the user vector"
#elif XCHAL_HAVE_VECBASE && LAST_VECTOR_AT >= 0x1000
#error "Duet needs the vectors within 4 KiB of VECBASE"
#endif

#endif
#endif
