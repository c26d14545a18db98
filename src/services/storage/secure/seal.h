/* SPDX-License-Identifier: Apache-2.0 */
/* Authenticated encryption under the storage key. Hold the flash's lock. */
#ifndef DUET_SERVICES_STORAGE_SEAL_H
#define DUET_SERVICES_STORAGE_SEAL_H

#include <stdbool.h>
#include <stdint.h>

#define DUET_SEAL_TAG_SIZE 16

/* With a stamp this makes the nonce. A header is only authenticated; data is encrypted too. */
typedef enum {
    DUET_SEAL_HEADER,
    DUET_SEAL_DATA,
} duet_seal_part_t;

/* The key is in memory only between these two. The first fails for lack of memory. */
bool duet_seal_begin(void);
void duet_seal_end(void);

/* Both work in place. */
bool duet_seal(duet_seal_part_t part, uint32_t stamp, void *bytes, uint32_t size,
               uint8_t tag[DUET_SEAL_TAG_SIZE]);
bool duet_unseal(duet_seal_part_t part, uint32_t stamp, void *bytes, uint32_t size,
                 const uint8_t tag[DUET_SEAL_TAG_SIZE]);

void duet_seal_wipe(void *bytes, uint32_t size);

#endif
