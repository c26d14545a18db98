/* SPDX-License-Identifier: Apache-2.0 */
/* The places where images lie: writing them and judging them. Hold the flash's lock. */
#ifndef DUET_SERVICES_UPDATE_SLOT_H
#define DUET_SERVICES_UPDATE_SLOT_H

#include <duet/services/verify.h>

#include "journal.h"

/* What the header there says, unchecked. */
duet_guest_version_t duet_slot_version(uint32_t place);

/*
 * Has the writes that follow take the slot as empty. Each erases the sectors that it first meets.
 */
void duet_slot_begin(void);

/* Checks the block as psa_fwu_write() describes. */
psa_status_t duet_slot_write(uint32_t slot, uint32_t offset, const uint8_t *block, uint32_t size);

/* What that would erase. */
struct duet_flash_range duet_slot_will_erase(uint32_t slot, uint32_t offset, uint32_t size);

/* Checks what has been written, where it lies, as psa_fwu_finish() describes. */
psa_status_t duet_slot_judge(uint32_t slot);

/* Loads an image to run. Returns NULL and its security counter, or why it is refused. */
const char *duet_slot_load(uint32_t place, duet_guest_image_t *image, uint32_t *counter);

/* For a reason that duet_slot_load() gave. */
psa_status_t duet_slot_status_of(const char *refusal);

#endif
