/* SPDX-License-Identifier: Apache-2.0 */
/* The cryptography that check.c needs. The fuzzer links its own. */
#ifndef DUET_SERVICES_VERIFY_PRIMITIVES_H
#define DUET_SERVICES_VERIFY_PRIMITIVES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    HASH_SIZE = 32,
    SCALAR_SIZE = 32,
    SIGNATURE_SIZE = 2 * SCALAR_SIZE, /* r, then s */
    POINT_SIZE = 1 + 2 * SCALAR_SIZE, /* 4, x, y */
};

bool duet_verify_sha256(const uint8_t *data, size_t size, uint8_t hash[HASH_SIZE]);

bool duet_verify_ecdsa(const uint8_t point[POINT_SIZE], const uint8_t hash[HASH_SIZE],
                       const uint8_t signature[SIGNATURE_SIZE]);

#endif
