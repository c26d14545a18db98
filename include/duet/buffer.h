/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Guest memory, for services. S-World, any context.
 *
 * A buffer passes if it lies wholly inside one region of normal memory that allows the access;
 * peripherals never do. An empty buffer passes at any address. The main processor may change shared
 * memory at any time, so copy in once and check the copy.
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

/** Whether the guest itself could read these bytes. */
bool duet_guest_can_read(duet_guest_ptr_t buffer, uint32_t size);

/** Whether the guest itself could write these bytes. */
bool duet_guest_can_write(duet_guest_ptr_t buffer, uint32_t size);

/** Copies into S-World. Returns DUET_OK, or DUET_ERROR_DENIED having copied nothing. */
int duet_copy_from_guest(void *destination, duet_guest_ptr_t source, uint32_t size);

/** Copies out of S-World. Returns DUET_OK, or DUET_ERROR_DENIED having copied nothing. */
int duet_copy_to_guest(duet_guest_ptr_t destination, const void *source, uint32_t size);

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
