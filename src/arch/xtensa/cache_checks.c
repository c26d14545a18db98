/* SPDX-License-Identifier: Apache-2.0 */
/* Fails the build if the board lists as cached what cannot be. */
#include "cache.h"

#if DUET_HAS_CACHES && defined(DUET_CACHED_REGIONS)

_Static_assert(DUET_REGION_COUNT_ <= 32, "a map with cached regions has at most 32 regions");

/* NOLINTNEXTLINE(bugprone-macro-parentheses): a term of a longer expression */
#define AS_SUM(name, policy) +(1LL << DUET_##name##_PLACE_)
#define AS_SET(name, policy) | 1LL << DUET_##name##_PLACE_
_Static_assert((0 DUET_CACHED_REGIONS(AS_SUM)) == (0 DUET_CACHED_REGIONS(AS_SET)),
               "DUET_CACHED_REGIONS names a region twice");

#define CHECK_REGION(name, base, size, kind)                                                     \
    _Static_assert(!DUET_LISTED_AS_(name) || (DUET_REGION_##kind != DUET_REGION_SECURE_DEVICE && \
                                              DUET_REGION_##kind != DUET_REGION_NORMAL_DEVICE),  \
                   "region " #name " holds devices, and cannot be cached");                      \
    _Static_assert(!DUET_LISTED_AS_(name) || ((base) | (size)) % DUET_CACHE_LINE == 0,           \
                   "region " #name " is cached, and must be whole lines of the cache");
DUET_MEMORY_MAP(CHECK_REGION)

#ifdef CACHE_HAS_LEVEL_2
_Static_assert(!CACHE_IS_USED, "Duet does not maintain a level-2 cache: list no region as cached");
#endif

#if defined(CACHE_BY_ADDRESS)
#define IS_FIXED_CACHED(base) ((base) >> 27 == 0xd0000000 >> 27 || (base) >> 28 == 0xe)
#define CHECK_ADDRESS(name, base, size, kind)                                                    \
    _Static_assert(DUET_LISTED_AS_(name) == (IS_FIXED_CACHED(base) ? DUET_CACHE_WRITE_BACK : 0), \
                   "this MMU caches by address: list region " #name                              \
                   " as WRITE_BACK if it lies in "                                               \
                   "0xd0000000-0xd7ffffff or 0xe0000000-0xefffffff, and otherwise not at all");
DUET_MEMORY_MAP(CHECK_ADDRESS)
#elif !defined(CACHE_BY_MPU) && !defined(CACHE_BY_ZONE)
_Static_assert(!CACHE_IS_USED,
               "core-isa.h names no MPU, region protection or MMU with which to cache a region");
#endif

#elif DUET_DATA_CACHE_SIZE && !defined(DUET_WORLD_NORMAL)
#pragma message \
    "this core has a data cache that nothing uses: see DUET_CACHED_REGIONS in docs/caches.md"
#endif
