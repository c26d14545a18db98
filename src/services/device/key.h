/* SPDX-License-Identifier: Apache-2.0 */
/* Keys that come from the device key. S-World, any context. */
#ifndef DUET_SERVICES_DEVICE_KEY_H
#define DUET_SERVICES_DEVICE_KEY_H

#include <stdbool.h>
#include <stdint.h>

#define DUET_DERIVED_KEY_SIZE 32

/* Stored data and enrolled public keys depend on these numbers. */
typedef enum {
    DUET_KEY_FOR_STORAGE = 1,
    DUET_KEY_FOR_ATTESTATION = 2,
} duet_key_purpose_t;

bool duet_device_derive(duet_key_purpose_t purpose, uint8_t key[DUET_DERIVED_KEY_SIZE]);

#endif
