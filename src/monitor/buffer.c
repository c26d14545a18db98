/* SPDX-License-Identifier: Apache-2.0 */
/* Checked access to guest memory. */
#include <string.h>

#include <duet/board.h>
#include <duet/buffer.h>

#include "range.h"

#define IS_WRITABLE(kind) ((kind) == DUET_REGION_NORMAL_CODE || (kind) == DUET_REGION_NORMAL_DATA)
#define ALLOWS(kind)      (IS_WRITABLE(kind) || ((kind) == DUET_REGION_NORMAL_CONSTANT && !writing))

#define OR_INSIDE(name, base, length, kind) \
    || (ALLOWS(DUET_REGION_##kind) && duet_range_contains(base, length, address, size))

static bool is_allowed(uint32_t address, uint32_t size, bool writing)
{
    return !size DUET_MEMORY_MAP(OR_INSIDE);
}

bool duet_guest_can_read(duet_guest_ptr_t buffer, uint32_t size)
{
    return is_allowed(buffer.address, size, false);
}

bool duet_guest_can_write(duet_guest_ptr_t buffer, uint32_t size)
{
    return is_allowed(buffer.address, size, true);
}

static int copy(void *destination, const void *source, uint32_t size, bool allowed)
{
    if (!allowed) {
        return DUET_ERROR_DENIED;
    }
    if (size) {
        memcpy(destination, source, size);
    }
    /* Even across whole-program optimisation, later uses read the copy and not the source. */
    __asm__ volatile("" ::: "memory");
    return DUET_OK;
}

int duet_copy_from_guest(void *destination, duet_guest_ptr_t source, uint32_t size)
{
    return copy(destination, (const void *)(uintptr_t)source.address, size,
                duet_guest_can_read(source, size));
}

int duet_copy_to_guest(duet_guest_ptr_t destination, const void *source, uint32_t size)
{
    return copy((void *)(uintptr_t)destination.address, source, size,
                duet_guest_can_write(destination, size));
}
