/* SPDX-License-Identifier: Apache-2.0 */
/* The caches at reset, and on the way into S-World. Without caches the macros are empty. */
#include "cache.h"

.macro at_every_index instruction, size, line, index
    movi    \index, \size
.Lindex\@:
    addi    \index, \index, -(\line)
    \instruction \index, 0
    bnez    \index, .Lindex\@
.endm

/*
 * Goes to `label` unless an earlier boot stage has mapped RAM as write-back. Reset never does, so
 * that is the one sure sign that the tags mean something.
 */
.macro unless_ram_writes_back label, first, second
#if defined(CACHE_BY_MPU)
    movi    \first, DUET_RAM_BASE
    pptlb   \first, \first
    movi    \second, 0x80090000 /* an enabled entry, cached in the core, write-back */
    bnall   \first, \second, \label
#elif defined(CACHE_BY_ZONE)
    movi    \first, (DUET_RAM_BASE & 0xe0000000) | ZONE_WAY
    rdtlb1  \first, \first
    extui   \first, \first, 2, 2
    bnei    \first, ZONE_WRITE_BACK >> 2, \label
#else
    j       \label
#endif
.endm

/*
 * Finds:  no store made yet. The tags are random after power-up, or hold an earlier stage's lines.
 * Leaves: both caches unlocked and empty, with all their ways in use.
 *
 * A guest skips this: the monitor has done it.
 */
.macro cache_reset first, second
#if DUET_HAS_CACHES && !defined(DUET_WORLD_NORMAL)
#if CACHE_HAS_ADRDIS
    movi    \first, 0
    wsr     \first, CACHE_SR_CACHEADRDIS
#endif
#ifdef MEMCTL_ON
    rsr     \first, CACHE_SR_MEMCTL
    movi    \second, MEMCTL_ON
    or      \first, \first, \second
    wsr     \first, CACHE_SR_MEMCTL
#endif
    isync
#if CACHE_LOCKS_DATA
    at_every_index diu, DUET_DATA_CACHE_SIZE, DUET_CACHE_LINE, \first
#endif
#if CACHE_WRITES_BACK
    unless_ram_writes_back .Ldrop\@, \first, \second
    at_every_index diwb, DUET_DATA_CACHE_SIZE, DUET_CACHE_LINE, \first
.Ldrop\@:
#endif
#if DUET_DATA_CACHE_SIZE
    at_every_index dii, DUET_DATA_CACHE_SIZE, DUET_CACHE_LINE, \first
#endif
    memw
#if CACHE_LOCKS_CODE
    at_every_index iiu, DUET_CODE_CACHE_SIZE, XCHAL_ICACHE_LINESIZE, \first
#endif
#if DUET_CODE_CACHE_SIZE
    at_every_index iii, DUET_CODE_CACHE_SIZE, XCHAL_ICACHE_LINESIZE, \first
#endif
    isync
#endif
.endm

/*
 * The guest may have turned the cache off for addresses that the MPU calls cached, and secure code
 * may be about to use them. `zero` holds 0. An isync must follow.
 */
.macro cache_disarm zero
#if CACHE_HAS_ADRDIS && defined(DUET_CACHED_REGIONS)
    wsr     \zero, CACHE_SR_CACHEADRDIS
#endif
.endm
