/* SPDX-License-Identifier: Apache-2.0 */
/* Laying out and writing the MPU's table, whatever an earlier boot stage has left in it. */
#ifndef DUET_XTENSA_MPU_H
#define DUET_XTENSA_MPU_H

#include <mpu_instructions.h>

#include "cache.h"

/* An entry's access rights, for ring 0 alone or for all rings. */
#define NO_ACCESS (0 << 8)
#define RING0_RX  (5 << 8)
#define RING0_RW  (6 << 8)
#define ALL_R     (12 << 8)
#define ALL_RW    (14 << 8)
#define ALL_RWX   (15 << 8)

/* Its memory type. Both cached ones allocate on a read, and WRITE_BACK on a write too. */
#define UNCACHED      (0x01e << 12)
#define DEVICE        (0x006 << 12)
#define WRITE_THROUGH (0x0c4 << 12)
#define WRITE_BACK    (0x0f7 << 12)

/* The type for a DUET_CACHE_*. */
#define MEMORY_TYPE(caching, otherwise)                                           \
    ((int)(caching) == DUET_CACHE_NONE                              ? (otherwise) \
     : (int)(caching) == DUET_CACHE_WRITE_BACK && CACHE_WRITES_BACK ? WRITE_BACK  \
                                                                    : WRITE_THROUGH)

enum {
    ENTRY_ENABLE = 1,
    ENTRY_LOCK = 2,
    ENTRY_START_MASK = -32,
    ENTRY_ATTRIBUTES_MASK = 0x1fff00,
};

/* An entry reaches to the start of the next. */
struct mpu_entry {
    uint32_t start, attributes;
};

/* `start` comes with the entry's ENTRY_ENABLE and ENTRY_LOCK. */
static inline struct mpu_entry mpu_read(uint32_t index)
{
    struct mpu_entry entry;

    MPU_READ(index, entry.start, entry.attributes);
    entry.attributes &= ENTRY_ATTRIBUTES_MASK;
    return entry;
}

/*
 * Fills the table from ascending rows that begin at address 0, without those that are empty or
 * change nothing. Spare entries come last, and repeat the one before them.
 */
static inline void mpu_lay_out(struct mpu_entry table[XCHAL_MPU_ENTRIES],
                               const struct mpu_entry *rows, size_t count)
{
    size_t used = 0;

    for (size_t row = 0; row < count && used < XCHAL_MPU_ENTRIES; row++) {
        bool is_empty = row + 1 < count && rows[row + 1].start == rows[row].start;

        if (!is_empty && (!used || table[used - 1].attributes != rows[row].attributes)) {
            table[used++] = rows[row];
        }
    }
    for (; used < XCHAL_MPU_ENTRIES; used++) {
        table[used] = table[used - 1];
    }
}

/* The first entry that a lock keeps from becoming the table's, or XCHAL_MPU_ENTRIES. */
static inline uint32_t mpu_find_obstacle(const struct mpu_entry table[XCHAL_MPU_ENTRIES])
{
    bool follows_lock = false;
    uint32_t index = 0;

    for (; index < XCHAL_MPU_ENTRIES; index++) {
        struct mpu_entry found = mpu_read(index);
        bool is_locked = found.start & ENTRY_LOCK;

        /* A lock also freezes the start of the next entry. */
        if (follows_lock && (found.start & (uint32_t)ENTRY_START_MASK) != table[index].start) {
            return index - 1;
        }
        if (is_locked && (found.start != (table[index].start | ENTRY_ENABLE | ENTRY_LOCK) ||
                          found.attributes != table[index].attributes)) {
            break;
        }
        follows_lock = is_locked;
    }
    return index;
}

/*
 * Makes the MPU hold the table, which has no obstacle. The starts must ascend at every step, even
 * those of disabled entries; and an enabled entry may follow a disabled one only where the
 * background map has an edge. Meanwhile the core runs on that map, as it does from reset.
 */
static inline void mpu_install(const struct mpu_entry table[XCHAL_MPU_ENTRIES], uint32_t flags)
{
    /* The stack may be about to change its memory type, so nothing is stored from here on. */
    duet_port_cache_empty(true);
    MPU_DISABLE_UNLOCKED();
    for (uint32_t index = 0; index < XCHAL_MPU_ENTRIES; index++) {
        if (mpu_read(index).start > table[index].start) {
            MPU_WRITE(index, table[index].start, table[index].attributes);
        }
    }
    for (uint32_t index = XCHAL_MPU_ENTRIES; index-- > 0;) {
        MPU_WRITE(index, table[index].start, table[index].attributes);
    }
    for (uint32_t index = 0; index < XCHAL_MPU_ENTRIES; index++) {
        MPU_WRITE(index, table[index].start | flags, table[index].attributes);
    }
}

#define MPU_OBSTACLE "an earlier boot stage has locked MPU entry %u, which does not fit the map"

#endif
