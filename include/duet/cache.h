/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The caches, for memory that another bus master reads or writes and for code that is loaded at run
 * time. Any world, any context, at privilege ring 0. A call takes time in proportion to `size` and
 * masks nothing. On a core without caches it compiles to nothing. See docs/caches.md.
 *
 * The board's duet_board.h says what is cached:
 *
 * DUET_CACHED_REGIONS(CACHED)  CACHED(name, WRITE_BACK or WRITE_THROUGH) for regions of its map.
 *                              Secure regions count only in the single-OS build.
 */
#ifndef DUET_CACHE_H
#define DUET_CACHE_H

#include <duet/board.h>

/* The bytes in each cache, or 0. DUET_CACHE_LINE is the unit in which data is kept. */
#if defined(XCHAL_DCACHE_SIZE) && XCHAL_DCACHE_SIZE
#define DUET_DATA_CACHE_SIZE XCHAL_DCACHE_SIZE
#define DUET_CACHE_LINE      XCHAL_DCACHE_LINESIZE
#else
#define DUET_DATA_CACHE_SIZE 0
#define DUET_CACHE_LINE      4
#endif
#if defined(XCHAL_ICACHE_SIZE) && XCHAL_ICACHE_SIZE
#define DUET_CODE_CACHE_SIZE XCHAL_ICACHE_SIZE
#else
#define DUET_CODE_CACHE_SIZE 0
#endif
#define DUET_HAS_CACHES (DUET_DATA_CACHE_SIZE || DUET_CODE_CACHE_SIZE)

#ifndef __ASSEMBLER__

#ifdef __cplusplus
extern "C" {
#endif

/* A buffer with this attribute and a size rounded up by this macro shares no line. */
#define DUET_CACHE_ALIGNED __attribute__((aligned(DUET_CACHE_LINE)))
#define DUET_CACHE_ROUND_UP(size) \
    (((size) + DUET_CACHE_LINE - 1U) / DUET_CACHE_LINE * DUET_CACHE_LINE)

enum {
    DUET_CACHE_NONE,
    DUET_CACHE_WRITE_THROUGH,
    DUET_CACHE_WRITE_BACK,
};

/* Not public: the board's list, as two bits for each region in the order of the map. */
#define DUET_REGION_PLACE_(name, base, size, kind) DUET_##name##_PLACE_,
enum {
    DUET_MEMORY_MAP(DUET_REGION_PLACE_) DUET_REGION_COUNT_
};
#if defined(DUET_CACHED_REGIONS) && DUET_HAS_CACHES
#define DUET_CACHING_BITS_(name, policy) | (uint64_t)DUET_CACHE_##policy << 2 * DUET_##name##_PLACE_
#define DUET_LISTED_AS_(name) \
    ((0ULL DUET_CACHED_REGIONS(DUET_CACHING_BITS_)) >> 2 * DUET_##name##_PLACE_ & 3)
#else
#define DUET_LISTED_AS_(name) 0
#endif
#ifdef DUET_WORLD_SINGLE
#define DUET_MAY_CACHE_(kind) 1
#else
#define DUET_MAY_CACHE_(kind) ((kind) > DUET_REGION_SECURE_DEVICE)
#endif

/* DUET_<name>_CACHING is what the list makes of each region in this build: a DUET_CACHE_*. */
#define DUET_REGION_CACHING_(name, base, size, kind) \
    DUET_##name##_CACHING = DUET_MAY_CACHE_(DUET_REGION_##kind) ? (int)DUET_LISTED_AS_(name) : 0,
enum {
    DUET_MEMORY_MAP(DUET_REGION_CACHING_)
};

/** Whether the data cache may hold any of these bytes. If not, they need no maintenance. */
static inline __attribute__((always_inline)) bool duet_cache_covers(const volatile void *start,
                                                                    size_t size)
{
    uintptr_t first = (uintptr_t)start;

#define DUET_CACHED_PART_(name, base, length, kind) \
    || (DUET_##name##_CACHING != 0 && (first - (base) < (length) || (base)-first < size))
    return DUET_DATA_CACHE_SIZE && size && (false DUET_MEMORY_MAP(DUET_CACHED_PART_));
#undef DUET_CACHED_PART_
}

#if DUET_DATA_CACHE_SIZE

/** Writes the core's changes to memory, before another master reads it. */
void duet_cache_clean(const volatile void *start, size_t size);

/**
 * Drops the core's copy, with any changes to it, so that it next reads what another master wrote.
 * A line that also holds other data is flushed instead. The bytes must be writable.
 */
void duet_cache_invalidate(volatile void *start, size_t size);

/** Cleans and then invalidates. It never loses a change, and suits read-only memory too. */
void duet_cache_flush(const volatile void *start, size_t size);

#else

static inline void duet_cache_clean(const volatile void *start, size_t size)
{
    (void)start, (void)size;
}

static inline void duet_cache_invalidate(volatile void *start, size_t size)
{
    (void)start, (void)size;
}

static inline void duet_cache_flush(const volatile void *start, size_t size)
{
    (void)start, (void)size;
}

#endif

/**
 * Makes instructions that were written as data ready to run. The bytes must be executable. On a
 * core without caches the barriers remain.
 */
#if DUET_HAS_CACHES
void duet_cache_sync_code(const volatile void *start, size_t size);
#else
static inline void duet_cache_sync_code(const volatile void *start, size_t size)
{
    (void)start, (void)size;
    __asm__ volatile("memw; isync" ::: "memory");
}
#endif

#ifdef __cplusplus
}
#endif

#endif
#endif
