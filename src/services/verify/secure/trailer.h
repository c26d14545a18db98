/* SPDX-License-Identifier: Apache-2.0 */
/* The records (TLVs) that follow an MCUboot image. Portable, so that the host can fuzz it. */
#ifndef DUET_SERVICES_VERIFY_TRAILER_H
#define DUET_SERVICES_VERIFY_TRAILER_H

#include <duet/services/verify.h>

#include "primitives.h"

/* The two forms in which a record can name a key. */
struct signer {
    const uint8_t *key; /* DUET_GUEST_KEY_SIZE bytes */
    uint8_t key_hash[HASH_SIZE];
};

/* Copies, so that the store may change. */
struct trailer {
    bool has_hash;
    bool has_signature;       /* by the signer that was asked for: the first such */
    bool has_other_signature; /* by another key, or of another algorithm */
    uint8_t hash[HASH_SIZE];
    uint8_t signature[SIGNATURE_SIZE];
};

/* Reads the unprotected records, and nothing beyond `room`. Returns NULL, or what is wrong. */
const char *duet_trailer_read(const uint8_t *area, uint32_t room, const struct signer *signer,
                              struct trailer *trailer);

/*
 * Whether `size` bytes are a well-formed area of protected records. Any security counter is noted.
 */
bool duet_trailer_read_protected(const uint8_t *area, uint32_t size, uint32_t *counter);

#endif
