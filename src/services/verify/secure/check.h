/* SPDX-License-Identifier: Apache-2.0 */
/* What attestation and update learn from the check of an image. */
#ifndef DUET_SERVICES_VERIFY_CHECK_H
#define DUET_SERVICES_VERIFY_CHECK_H

#include <duet/services/verify.h>

#include "primitives.h"

/* The reason that duet_guest_check() gives for a sound image below the minimum version. */
extern const char duet_guest_too_old[];

/* From the header at this address; all zero if there is none. */
duet_guest_version_t duet_guest_version_at(const uint8_t *image);

/* From the signed records alone; 0 if the image has none. */
uint32_t duet_guest_security_counter(const duet_guest_image_t *image);

/* If the secure image defines this, duet_guest_check() calls it for each image that it accepts. */
void duet_guest_measured(const duet_guest_image_t *image, const uint8_t hash[HASH_SIZE],
                         const uint8_t signer[HASH_SIZE]);

#endif
