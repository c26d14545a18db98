/* SPDX-License-Identifier: Apache-2.0 */
/*
 * uint32_t *traced_reset(uint32_t *log): Duet's cache_reset and then its cache_disarm. Each cache
 * instruction appends its letter and its index to the log instead, and each wsr its register's
 * number and the value's low 24 bits. Returns the log's end.
 */
#include <core-isa.h>

/* No emulated core keeps these registers. */
#undef XCHAL_HW_MIN_VERSION
#undef XCHAL_HAVE_CACHEADRDIS
#undef XCHAL_HAVE_DCACHE_DYN_WAYS
#define XCHAL_HAVE_DCACHE_DYN_WAYS 1

#include "arch/xtensa/cache.inc"

.macro trace letter, operand
    movi    a5, \letter << 24
    slli    a6, \operand, 8
    srli    a6, a6, 8
    or      a5, a5, a6
    s32i    a5, a2, 0
    addi    a2, a2, 4
.endm

.macro rsr to, number
    movi    \to, 1
.endm

.macro wsr from, number
    trace   \number, \from
.endm

#define TRACE(instruction, letter) .macro instruction index, offset; trace letter, \index; .endm
TRACE(diu, 'u')
TRACE(diwb, 'w')
TRACE(dii, 'd')
TRACE(iiu, 'U')
TRACE(iii, 'I')

    .text
    .align  4
    .global traced_reset
    .type   traced_reset, @function
traced_reset:
    cache_reset a3, a4
    movi    a3, 0
    cache_disarm a3
    ret
    .size   traced_reset, . - traced_reset
