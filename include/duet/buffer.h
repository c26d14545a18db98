/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Guest memory, for services. S-World, any context.
 *
 * A buffer passes if it lies wholly inside one region of normal memory that allows the access;
 * peripherals never do. An empty buffer passes at any address. The main processor may change shared
 * memory at any time, so copy in once and check the copy.
 *
 * The two copies maintain the cache. A service that uses a checked address itself calls
 * duet_cache_flush() before and duet_cache_clean() after, from <duet/cache.h>.
 */
#ifndef DUET_BUFFER_H
#define DUET_BUFFER_H

#ifndef DUET_WORLD_SECURE
#error "<duet/buffer.h> is for S-World"
#endif

#include <stdbool.h>

#include <duet/ssc.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Not public: what the functions below have in common. `writing` is 0 or 1. */
bool duet_guest_allows(uint32_t address, uint32_t size, uint32_t writing);
int duet_guest_copy(void *destination, const void *source, uint32_t size, uint32_t writing);

/** Whether the guest itself could read these bytes. */
static inline bool duet_guest_can_read(duet_guest_ptr_t buffer, uint32_t size)
{
    return duet_guest_allows(buffer.address, size, 0);
}

/** Whether the guest itself could write these bytes. */
static inline bool duet_guest_can_write(duet_guest_ptr_t buffer, uint32_t size)
{
    return duet_guest_allows(buffer.address, size, 1);
}

/** Copies into S-World. Returns DUET_OK, or DUET_ERROR_DENIED having copied nothing. */
static inline int duet_copy_from_guest(void *destination, duet_guest_ptr_t source, uint32_t size)
{
    return duet_guest_copy(destination, (const void *)(uintptr_t)source.address, size, 0);
}

/** Copies out of S-World. Returns DUET_OK, or DUET_ERROR_DENIED having copied nothing. */
static inline int duet_copy_to_guest(duet_guest_ptr_t destination, const void *source,
                                     uint32_t size)
{
    return duet_guest_copy((void *)(uintptr_t)destination.address, source, size, 1);
}

/** The address `offset` bytes on, for working through a buffer in pieces. It checks nothing. */
static inline duet_guest_ptr_t duet_guest_offset(duet_guest_ptr_t buffer, uint32_t offset)
{
    buffer.address += offset;
    return buffer;
}

#ifdef __cplusplus
}
#endif

#endif
