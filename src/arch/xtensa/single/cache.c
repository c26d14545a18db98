/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Turns a single OS's caches on, for the regions that the board lists. Nothing is protected: what
 * is not cached stays open to every access, as it is at reset.
 *
 * A board without a list may have drivers that know nothing of caches. It gets only ROM cached,
 * which nobody writes, and only where that changes nothing else.
 */
#include "arch/xtensa/cache.h"

#if DUET_HAS_CACHES

#include <cache_instructions.h>

#include <duet/system.h>

#ifdef DUET_CACHED_REGIONS
#define HAS_LIST      1
#define CACHING(name) ((int)DUET_##name##_CACHING)
#else
#define HAS_LIST      0
#define CACHING(name) (DUET_##name##_PLACE_ == DUET_ROM_PLACE_ ? DUET_CACHE_WRITE_THROUGH : 0)
#endif

#if defined(CACHE_HAS_LEVEL_2) || !(defined(CACHE_BY_MPU) || defined(CACHE_BY_ZONE))

static bool set_memory_types(void)
{
    return CACHE_IS_USED;
}

#elif defined(CACHE_BY_MPU)

#include "arch/xtensa/mpu.h"

#define OPEN (ALL_RWX | DEVICE)
#define ROWS(name, base, size, kind) \
    {(base), ALL_RWX | MEMORY_TYPE(CACHING(name), DEVICE)}, {(base) + (size), OPEN},

static const struct mpu_entry rows[] = {{0, OPEN}, DUET_MEMORY_MAP(ROWS)};

#define EDGES(name, base, size, kind) | (CACHING(name) ? (base) | (size) : 0)
/* NOLINTNEXTLINE(bugprone-macro-parentheses): a term of a longer expression */
#define COUNT(name, base, size, kind) +(CACHING(name) ? 2 : 0)
#define IS_ALIGNED                    ((0 DUET_MEMORY_MAP(EDGES)) % XCHAL_MPU_ALIGN == 0)

_Static_assert(!HAS_LIST || IS_ALIGNED, "a cached region is not aligned to the MPU's granule");
_Static_assert(1 DUET_MEMORY_MAP(COUNT) <= XCHAL_MPU_ENTRIES,
               "too many regions are cached for the MPU: each takes two entries, and one is spare");

static bool is_as_at_reset(void)
{
    uint32_t flags = 0;

    for (uint32_t index = 0; index < XCHAL_MPU_ENTRIES; index++) {
        flags |= mpu_read(index).start;
    }
    return !(flags & (ENTRY_ENABLE | ENTRY_LOCK));
}

/* A larger background map is the chip's own, and the table would override it. */
#if defined(XCHAL_MPU_BACKGROUND_ENTRIES) && XCHAL_MPU_BACKGROUND_ENTRIES > 2
#define BACKGROUND_IS_PLAIN 0
#else
#define BACKGROUND_IS_PLAIN 1
#endif

static bool set_memory_types(void)
{
    struct mpu_entry table[XCHAL_MPU_ENTRIES];

    if (!HAS_LIST && !(IS_ALIGNED && BACKGROUND_IS_PLAIN && is_as_at_reset())) {
        return false;
    }
    mpu_lay_out(table, rows, sizeof rows / sizeof *rows);

    uint32_t obstacle = mpu_find_obstacle(table);

    if (obstacle < XCHAL_MPU_ENTRIES) {
        duet_panic(MPU_OBSTACLE, obstacle);
    }
    mpu_install(table, ENTRY_ENABLE);
    return true;
}

#else

/* A bit for each zone of 512 MiB that holds part of a region. */
#define ZONES_IF(condition, base, size) \
    | ((condition) ? (2 << (((base) + (size)-1U) >> 29)) - (1 << ((base) >> 29)) : 0)
#define IF_NONE(name, base, size, kind) ZONES_IF(CACHING(name) == DUET_CACHE_NONE, base, size)
#define IF_THROUGH(name, base, size, kind) \
    ZONES_IF(CACHING(name) == DUET_CACHE_WRITE_THROUGH, base, size)
#define IF_BACK(name, base, size, kind) ZONES_IF(CACHING(name) == DUET_CACHE_WRITE_BACK, base, size)

enum {
    UNCACHED_ZONES = 0 DUET_MEMORY_MAP(IF_NONE),
    THROUGH_ZONES = 0 DUET_MEMORY_MAP(IF_THROUGH),
    BACK_ZONES = 0 DUET_MEMORY_MAP(IF_BACK),
    CACHED_ZONES = (THROUGH_ZONES | BACK_ZONES) & ~UNCACHED_ZONES,
};

_Static_assert(!HAS_LIST || !((THROUGH_ZONES | BACK_ZONES) & UNCACHED_ZONES),
               "this core caches whole zones of 512 MiB, and one holds both a cached region and an "
               "uncached one");

/*
 * An entry keeps its translation. The one for the running code is written and obeyed in one line.
 */
#define SET_TYPE(read, write, entry, type)                                    \
    do {                                                                      \
        uint32_t old;                                                         \
        __asm__ volatile(read " %0, %1" : "=r"(old) : "r"(entry));            \
        __asm__ volatile("j 1f; .balign 16; 1: memw; " write " %0, %1; isync" \
                         :                                                    \
                         : "r"((old & ~15U) | (type)), "r"(entry)             \
                         : "memory");                                         \
    } while (0)

static bool set_memory_types(void)
{
    /* The stack may be about to change its memory type, so nothing is stored from here on. */
    duet_port_cache_empty(true);
    for (uint32_t zone = 0; zone < 8; zone++) {
        uint32_t entry = zone << 29 | ZONE_WAY;
        uint32_t type = !(CACHED_ZONES >> zone & 1)                         ? ZONE_BYPASS
                        : CACHE_WRITES_BACK && !(THROUGH_ZONES >> zone & 1) ? ZONE_WRITE_BACK
                                                                            : ZONE_WRITE_THROUGH;

        if ((CACHED_ZONES | (HAS_LIST ? UNCACHED_ZONES : 0)) >> zone & 1) {
            SET_TYPE("ritlb1", "witlb", entry, type);
            /* Without a list, ROM's zone may hold devices that the map leaves out. */
            if (HAS_LIST) {
                SET_TYPE("rdtlb1", "wdtlb", entry, type);
            }
        }
    }
    return CACHED_ZONES != 0;
}

#endif

void duet_port_cache_start(void)
{
    if (set_memory_types()) {
#ifdef PREFCTL_ON
        CACHE_WRITE(PREFCTL, PREFCTL_ON);
#endif
    }
}

#endif
