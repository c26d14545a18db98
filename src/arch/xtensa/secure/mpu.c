/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The MPU table, worked out from the board's map at compile time. Secure Mode itself keeps N-World
 * out of secure memory; the table adds that nothing is cached, that code is not writable nor data
 * executable, and that a gap faults. All entries are locked, so it cannot be undone.
 */
#include <duet/board.h>

#include "port.h"

/* An entry's access rights, for ring 0 alone or for all rings. */
#define NO_ACCESS (0 << 8)
#define RING0_RX  (5 << 8)
#define RING0_RW  (6 << 8)
#define ALL_R     (12 << 8)
#define ALL_RW    (14 << 8)
#define ALL_RWX   (15 << 8)

/* Its memory type. */
#define UNCACHED (0x01e << 12)
#define DEVICE   (0x006 << 12)

#define ATTRIBUTES_GAP             (NO_ACCESS | DEVICE)
#define ATTRIBUTES_SECURE_CODE     (RING0_RX | UNCACHED)
#define ATTRIBUTES_SECURE_DATA     (RING0_RW | UNCACHED)
#define ATTRIBUTES_SECURE_DEVICE   (RING0_RW | DEVICE)
#define ATTRIBUTES_NORMAL_CONSTANT (ALL_R | UNCACHED)
#define ATTRIBUTES_NORMAL_CODE     (ALL_RWX | UNCACHED)
#define ATTRIBUTES_NORMAL_DATA     (ALL_RW | UNCACHED)
#define ATTRIBUTES_NORMAL_DEVICE   (ALL_RW | DEVICE)

enum {
    ENTRY_ENABLE = 1,
    ENTRY_LOCK = 2,
    MPUCFG_NSWRDIS = 1 << 30
};

/* An entry reaches to the start of the next. */
#define ENTRIES(name, base, size, kind) \
    {(base), ATTRIBUTES_##kind}, {(base) + (size), ATTRIBUTES_GAP},

static const struct {
    uint32_t start, attributes;
} entries[] = {{0, ATTRIBUTES_GAP}, DUET_MEMORY_MAP(ENTRIES)};

enum {
    ENTRY_COUNT = sizeof entries / sizeof entries[0],
    SPARE_ENTRIES = XCHAL_MPU_ENTRIES - ENTRY_COUNT,
};

_Static_assert(ENTRY_COUNT <= XCHAL_MPU_ENTRIES, "the memory map has too many regions for the MPU");

#define STARTS_SECURE(base) \
    ((base) >= DUET_SECURE_BASE && (base)-DUET_SECURE_BASE < DUET_SECURE_SIZE)
#define IS_SECURE(base, size) (STARTS_SECURE(base) && STARTS_SECURE((base) + (size)-1))
#define IS_NORMAL(base, size)                      \
    ((base) + 0ULL + (size) <= DUET_SECURE_BASE || \
     (base) >= DUET_SECURE_BASE + 0ULL + DUET_SECURE_SIZE)

#define CHECK_REGION(name, base, size, kind)                                                \
    _Static_assert((size) > 0 && ((base) | (size)) % XCHAL_MPU_ALIGN == 0,                  \
                   "region " #name " is not aligned to the MPU's granule");                 \
    _Static_assert(DUET_REGION_##kind <= DUET_REGION_SECURE_DEVICE ? IS_SECURE(base, size)  \
                                                                   : IS_NORMAL(base, size), \
                   "region " #name " is on the wrong side of the secure addresses for its kind");
DUET_MEMORY_MAP(CHECK_REGION)

void duet_port_lock_mpu(void)
{
    /* From the top down, so that the table is in order at every step. */
    for (uint32_t index = XCHAL_MPU_ENTRIES; index-- > 0;) {
        /* Spare entries come first. They repeat the first row, and so cover nothing. */
        uint32_t row = index > SPARE_ENTRIES ? index - SPARE_ENTRIES : 0;

        __asm__ volatile("wptlb %0, %1; isync"
                         :
                         : "r"(entries[row].attributes | index),
                           "r"(entries[row].start | ENTRY_ENABLE | ENTRY_LOCK)
                         : "memory");
    }
    SR_WRITE(SR_MPUCFG, SR_READ(SR_MPUCFG) | MPUCFG_NSWRDIS);
}
