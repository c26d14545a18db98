/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The MPU table, worked out from the board's map. Secure Mode itself keeps N-World out of secure
 * memory; the table adds that secure memory is not cached, that code is not writable nor data
 * executable, and that a gap faults.
 *
 * Entries ascend by address, so the secure ones come first only if their addresses do. That order
 * matters where N-World may write the later entries. Here every entry is locked, the spare ones
 * too, and none can be made to overlap another.
 */
#include "arch/xtensa/mpu.h"

#include <duet/segments.h>
#include <duet/system.h>

#include "arch/xtensa/port.h"

#define ATTRIBUTES_GAP                      (NO_ACCESS | DEVICE)
#define ATTRIBUTES_SECURE_CODE(caching)     (RING0_RX | UNCACHED)
#define ATTRIBUTES_SECURE_DATA(caching)     (RING0_RW | UNCACHED)
#define ATTRIBUTES_SECURE_DEVICE(caching)   (RING0_RW | DEVICE)
#define ATTRIBUTES_NORMAL_CONSTANT(caching) (ALL_R | MEMORY_TYPE(caching, UNCACHED))
#define ATTRIBUTES_NORMAL_CODE(caching)     (ALL_RWX | MEMORY_TYPE(caching, UNCACHED))
#define ATTRIBUTES_NORMAL_DATA(caching)     (ALL_RW | MEMORY_TYPE(caching, UNCACHED))
#define ATTRIBUTES_NORMAL_DEVICE(caching)   (ALL_RW | DEVICE)

enum {
    FOR_GOOD = ENTRY_ENABLE | ENTRY_LOCK,
    MPUCFG_NSWRDIS = 1 << 30
};

#define ROWS(name, base, size, kind) \
    {(base), ATTRIBUTES_##kind(DUET_##name##_CACHING)}, {(base) + (size), ATTRIBUTES_GAP},

static const struct mpu_entry rows[] = {{0, ATTRIBUTES_GAP}, DUET_MEMORY_MAP(ROWS)};

/* In both lists each item closes the comparison that the one before it left open. */
/* clang-format off */
#define WITH_GAP_BEFORE(name, base, size, kind) (base)) + 1 + ((base) + 0ULL + (size) !=
_Static_assert((0 != DUET_MEMORY_MAP(WITH_GAP_BEFORE) 1ULL << 32) <= XCHAL_MPU_ENTRIES,
               "the memory map has too many regions for the MPU: each takes an entry, and so does "
               "each gap");

#define SEGMENT_IN_ORDER(base, size) (base)) && (size) > 0 && ((base) + 0LL + (size) <=
_Static_assert((0LL <= DUET_SECURE_SEGMENTS(SEGMENT_IN_ORDER) 1LL << 32),
               "the secure segments overlap, are empty or are out of order");
/* clang-format on */

#define CLAMPED(address) ((address) < first ? first : (address) > end ? end : (address))
/* NOLINTNEXTLINE(bugprone-macro-parentheses): a term of a longer expression */
#define SECURE_PART(base, size) +(CLAMPED((base) + 0LL + (size)) - CLAMPED((base) + 0LL))

/* The block lets SECURE_PART see the region's bounds. A region may span adjacent segments. */
#define CHECK_REGION(name, base, size, kind)                                                     \
    {                                                                                            \
        enum {                                                                                   \
            first = (base),                                                                      \
            end = (base) + 0LL + (size)                                                          \
        };                                                                                       \
        _Static_assert((size) > 0 && ((base) | (size)) % XCHAL_MPU_ALIGN == 0,                   \
                       "region " #name " is not aligned to the MPU's granule");                  \
        _Static_assert((0 DUET_SECURE_SEGMENTS(SECURE_PART)) ==                                  \
                           (DUET_REGION_##kind <= DUET_REGION_SECURE_DEVICE ? (size) : 0),       \
                       "region " #name                                                           \
                       " is on the wrong side of the secure addresses for its kind");            \
        _Static_assert(DUET_REGION_##kind <= DUET_REGION_SECURE_DEVICE ||                        \
                           ((base) != DUET_ROM_BASE && (base) != DUET_RAM_BASE),                 \
                       "region " #name " holds the secure image, and must be of a secure kind"); \
    }

__attribute__((cold)) void duet_port_lock_mpu(void)
{
    DUET_MEMORY_MAP(CHECK_REGION)

    struct mpu_entry table[XCHAL_MPU_ENTRIES];

    mpu_lay_out(table, rows, sizeof rows / sizeof *rows);

    uint32_t obstacle = mpu_find_obstacle(table);

    if (obstacle < XCHAL_MPU_ENTRIES) {
        duet_panic(MPU_OBSTACLE, obstacle);
    }
    mpu_install(table, FOR_GOOD);
    for (uint32_t index = 0; index < XCHAL_MPU_ENTRIES; index++) {
        struct mpu_entry found = mpu_read(index);

        if (found.start != (table[index].start | FOR_GOOD) ||
            found.attributes != table[index].attributes) {
            duet_panic("MPU entry %u reads back as 0x%x 0x%x", index, found.start,
                       found.attributes);
        }
    }
    MPU_CONFIGURE(MPU_CONFIGURATION() | MPUCFG_NSWRDIS);
}
