/* SPDX-License-Identifier: Apache-2.0 */
/* The token of RFC 9783, in the profile that it calls TF-M's: claims in CBOR, in a COSE_Sign1. */
#ifndef DUET_SERVICES_ATTESTATION_TOKEN_H
#define DUET_SERVICES_ATTESTATION_TOKEN_H

#include <psa/initial_attestation.h>

#include "measurement.h"

struct duet_claims {
    const uint8_t *nonce;
    uint32_t nonce_size; /* up to 64 */
    int32_t client;
    uint32_t lifecycle;
    uint8_t key_hash[HASH_SIZE];
    const uint8_t *implementation; /* HASH_SIZE bytes */
    struct duet_measurement guest;
};

/*
 * Each returns the size of its result, which is at most PSA_INITIAL_ATTEST_MAX_TOKEN_SIZE. With
 * NULL for `out` it only counts, and reads neither nonce nor signature.
 */

/* What is to be signed. */
size_t duet_token_encode_signed_part(uint8_t *out, const struct duet_claims *claims);

size_t duet_token_encode(uint8_t *out, const struct duet_claims *claims,
                         const uint8_t signature[SIGNATURE_SIZE]);

#endif
