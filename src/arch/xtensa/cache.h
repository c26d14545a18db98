/* SPDX-License-Identifier: Apache-2.0 */
/* The core's cache options, and what the port does to the caches as a whole. For C and assembly. */
#ifndef DUET_XTENSA_CACHE_H
#define DUET_XTENSA_CACHE_H

#include <duet/cache.h>

/* An older or abridged core-isa.h leaves out the options that its core lacks. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wundef"

#if DUET_DATA_CACHE_SIZE && XCHAL_DCACHE_IS_WRITEBACK
#define CACHE_WRITES_BACK 1
#else
#define CACHE_WRITES_BACK 0
#endif

#if DUET_DATA_CACHE_SIZE && XCHAL_DCACHE_LINE_LOCKABLE
#define CACHE_LOCKS_DATA 1
#else
#define CACHE_LOCKS_DATA 0
#endif

#if DUET_CODE_CACHE_SIZE && XCHAL_ICACHE_LINE_LOCKABLE
#define CACHE_LOCKS_CODE 1
#else
#define CACHE_LOCKS_CODE 0
#endif

/* MEMCTL_ON: every way in use and open to allocation, those that were off invalidated; snooping. */
#if defined(XCHAL_HW_MIN_VERSION) && XCHAL_HW_MIN_VERSION < 250000
/* Cores before release RE-2012.0 have no MEMCTL. */
#elif XCHAL_DCACHE_IS_COHERENT
#define MEMCTL_ON 0xffffff02
#elif XCHAL_HAVE_ICACHE_DYN_WAYS || XCHAL_HAVE_DCACHE_DYN_WAYS || XCHAL_HAVE_ICACHE_DYN_ENABLE || \
    XCHAL_HAVE_DCACHE_DYN_ENABLE
#define MEMCTL_ON 0xffffff00
#endif

/* PREFCTL_ON: moderate prefetch of code and data, into the data cache if the core can. */
#if XCHAL_HAVE_PREFETCH && XCHAL_HAVE_PREFETCH_L1
#define PREFCTL_ON 0x1044
#elif XCHAL_HAVE_PREFETCH
#define PREFCTL_ON 0x44
#endif

/* Every MPU had this register before core-isa.h had a name for it. */
#if DUET_HAS_CACHES && XCHAL_HAVE_MPU && \
    (XCHAL_HAVE_CACHEADRDIS || !defined(XCHAL_HAVE_CACHEADRDIS))
#define CACHE_HAS_ADRDIS 1
#else
#define CACHE_HAS_ADRDIS 0
#endif

/*
 * What decides whether an address is cached. Region protection, and an MMU with a spanning way,
 * have one TLB entry for each zone of 512 MiB. An older MMU has fixed cached addresses.
 */
#if XCHAL_HAVE_MPU
#define CACHE_BY_MPU
#elif XCHAL_HAVE_MIMIC_CACHEATTR || XCHAL_HAVE_XLT_CACHEATTR
#define CACHE_BY_ZONE
#define ZONE_WAY           0
#define ZONE_BYPASS        2
#define ZONE_WRITE_THROUGH 1
#define ZONE_WRITE_BACK    4
#elif XCHAL_HAVE_PTP_MMU && XCHAL_HAVE_SPANNING_WAY
#define CACHE_BY_ZONE
#define ZONE_WAY           6
#define ZONE_BYPASS        3
#define ZONE_WRITE_THROUGH 11
#define ZONE_WRITE_BACK    7
#elif XCHAL_HAVE_PTP_MMU
#define CACHE_BY_ADDRESS
#endif

#if XCHAL_HAVE_L2 || XCHAL_HAVE_L2_CACHE
#define CACHE_HAS_LEVEL_2
#endif

#pragma GCC diagnostic pop

#define CACHE_SR_PREFCTL     40
#define CACHE_SR_MEMCTL      97
#define CACHE_SR_CACHEADRDIS 98

#ifndef __ASSEMBLER__

/* Whether the board's list has any region cached in this build, and any as WRITE_BACK. */
#define CACHE_POLICY_BIT(name, base, size, kind) | 1 << DUET_##name##_CACHING
enum {
    CACHE_POLICIES = 0 DUET_MEMORY_MAP(CACHE_POLICY_BIT),
    CACHE_IS_USED = (CACHE_POLICIES & ~(1 << DUET_CACHE_NONE)) != 0,
    CACHE_MAY_BE_DIRTY = CACHE_WRITES_BACK & CACHE_POLICIES >> DUET_CACHE_WRITE_BACK,
};

#if DUET_HAS_CACHES

/* Unlocks and drops every line of both caches, having written the dirty ones back if `keep`. */
void duet_port_cache_empty(bool keep);

/*
 * S-World, in a thread, while no guest runs. Undoes all that a guest can have done to the caches
 * and their controls. Memory then holds what was last stored, and both caches are empty.
 */
void duet_port_cache_reclaim(void);

#else

static inline void duet_port_cache_empty(bool keep)
{
    (void)keep;
}

static inline void duet_port_cache_reclaim(void)
{
}

#endif

/* Turns a single OS's caches on. Runs once, before any constructor and any interrupt. */
#if DUET_HAS_CACHES && defined(DUET_WORLD_SINGLE)
void duet_port_cache_start(void);
#else
static inline void duet_port_cache_start(void)
{
}
#endif

#endif
#endif
