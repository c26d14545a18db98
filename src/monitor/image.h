/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Loading the guest, in the lender. The format is MCUboot's, for images that are loaded to RAM.
 * Each loader returns NULL, having filled in `image`, or else why the image is refused.
 */
#ifndef DUET_MONITOR_IMAGE_H
#define DUET_MONITOR_IMAGE_H

#include <duet/monitor.h>

/* Zeroes the guest's RAM, copies the image there, and verifies the copy. */
const char *duet_image_load_from(const uint8_t *store, uint32_t store_size,
                                 duet_guest_image_t *image);

/* Any context. The store that duet_guest_set_store() has named, or else GUEST_STORE. */
const uint8_t *duet_image_store(uint32_t *size);

/* Loads the image for a new run. Weak: a service may choose among stores of its own. */
const char *duet_image_load(duet_guest_image_t *image);

/* The entry point of an image that has been loaded. */
uint32_t duet_image_entry(const duet_guest_image_t *image);

#endif
