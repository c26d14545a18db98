/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Not public: what the core has beyond the standard registers, and the room that it takes. From
 * core-isa.h and tie.h, for C and assembly. The build defines DUET_HAVE_TIE if tie.h can be used.
 */
#ifndef DUET_TIE_LAYOUT_H
#define DUET_TIE_LAYOUT_H

#include <core-isa.h>

#if defined(XCHAL_HAVE_EXCLUSIVE) && XCHAL_HAVE_EXCLUSIVE
#define DUET_HAVE_EXCLUSIVE 1
#endif

/* Cores before LX3 have s32c1i without ATOMCTL. */
#if defined(XCHAL_HAVE_S32C1I) && XCHAL_HAVE_S32C1I && \
    (!defined(XCHAL_HW_MIN_VERSION) || XCHAL_HW_MIN_VERSION >= 230000)
#define DUET_HAVE_ATOMCTL 1
#endif

#if (defined(DUET_USES_SCOMPARE1) && defined(DUET_HAVE_ATOMCTL)) || defined(DUET_HAVE_EXCLUSIVE)
#define DUET_KEEPS_ATOMCTL 1
#endif

#if defined(DUET_HAVE_TIE) || defined(DUET_USES_COPROCESSORS) || defined(DUET_USES_TIE_STATE)
#include <tie.h>

/* A declared FPU is switched with the other optional registers, and not on demand. */
#if defined(DUET_USES_FPU) && defined(XCHAL_CP_ID_FPU)
#define DUET_CP_EAGER (1 << XCHAL_CP_ID_FPU)
#elif defined(DUET_USES_FPU) && defined(DUET_USES_COPROCESSORS)
#error "the build declares fpu and coprocessors, but tie.h has no XCHAL_CP_ID_FPU"
#else
#define DUET_CP_EAGER 0
#endif

/* Every save area is aligned alike, when it is used: a control block may lie at any word. */
#if XCHAL_TOTAL_SA_ALIGN > 4
#define DUET_TIE_ALIGN XCHAL_TOTAL_SA_ALIGN
#else
#define DUET_TIE_ALIGN 4
#endif
#define DUET_TIE_WORDS(size) (((size) + DUET_TIE_ALIGN - 1) / 4)

/* Without comparisons, whose true is -1 to the assembler. */
#define DUET_CP_SIZE(n)                                                               \
    ((XCHAL_CP##n##_SA_SIZE + DUET_TIE_ALIGN - 1) / DUET_TIE_ALIGN * DUET_TIE_ALIGN * \
     (1 - ((DUET_CP_EAGER >> (n)) & 1)))
#define DUET_CP_BIT(n)  ((DUET_CP_SIZE(n) + 0xfffff) / 0x100000 * (1 << (n)))
#define DUET_CP_SUM(of) (of(0) + of(1) + of(2) + of(3) + of(4) + of(5) + of(6) + of(7))

/* The coprocessors that are switched on demand: those that have state. */
#define DUET_CP_LAZY       DUET_CP_SUM(DUET_CP_BIT)
#define DUET_CP_STATE_SIZE DUET_CP_SUM(DUET_CP_SIZE)
#endif

/* Values of CPENABLE: for code that holds the coprocessors, and for all other code. */
#define DUET_CP_OPEN 0xff
#if defined(DUET_CP_LAZY) && (defined(XCHAL_CP_ID_FPU) || !defined(DUET_USES_FPU))
#define DUET_CP_CLOSED (DUET_CP_OPEN - DUET_CP_LAZY)
#else
#define DUET_CP_CLOSED DUET_CP_OPEN
#endif

#if defined(DUET_USES_COPROCESSORS) && DUET_CP_CLOSED == DUET_CP_OPEN
#error "the build declares coprocessors, but tie.h lists none with state, a declared FPU apart"
#endif

#if defined(DUET_USES_FPU) || defined(DUET_USES_COPROCESSORS)
#define DUET_KEEPS_CPENABLE 1
#endif

#endif
