/* SPDX-License-Identifier: Apache-2.0 */
/* Checked access to guest memory. */
#include <string.h>

#include <duet/board.h>
#include <duet/buffer.h>
#include <duet/cache.h>

#include "range.h"

/* One row for each region of normal memory. */
#define ROW(name, base, size, kind)     ROW_##kind(base, size)
#define ROW_NORMAL_CODE(base, size)     {base, size, true},
#define ROW_NORMAL_DATA(base, size)     {base, size, true},
#define ROW_NORMAL_CONSTANT(base, size) {base, size, false},
#define ROW_NORMAL_DEVICE(base, size)
#define ROW_SECURE_CODE(base, size)
#define ROW_SECURE_DATA(base, size)
#define ROW_SECURE_DEVICE(base, size)

static const struct region {
    uint32_t base, size;
    bool writable;
} regions[] = {DUET_MEMORY_MAP(ROW)};

bool duet_guest_allows(uint32_t address, uint32_t size, uint32_t writing)
{
    for (const struct region *region = regions; region < regions + sizeof regions / sizeof *regions;
         region++) {
        if ((region->writable || !writing) &&
            duet_range_contains(region->base, region->size, address, size)) {
            return true;
        }
    }
    return !size;
}

int duet_guest_copy(void *destination, const void *source, uint32_t size, uint32_t writing)
{
    if (size) {
        const void *guests = writing ? destination : source;
        bool is_cached = duet_cache_covers(guests, size);

        if (!duet_guest_allows((uintptr_t)guests, size, writing)) {
            return DUET_ERROR_DENIED;
        }
        /* Another master may have written these bytes, or others in the same lines. */
        if (is_cached) {
            duet_cache_flush(guests, size);
        }
        memcpy(destination, source, size);
        /* Or the guest could drop the lines, and bring back what has been overwritten. */
        if (is_cached && writing) {
            duet_cache_clean(guests, size);
        }
    }
    /* Even across whole-program optimisation, later uses read the copy and not the source. */
    __asm__ volatile("" ::: "memory");
    return DUET_OK;
}
