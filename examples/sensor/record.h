/* SPDX-License-Identifier: Apache-2.0 */
/* What the sensor's two worlds share. */
#ifndef SENSOR_RECORD_H
#define SENSOR_RECORD_H

#include <stddef.h>

#include <duet/ssc.h>
#include <psa/crypto.h>

/* The keys that S-World grants. */
enum {
    RECORD_KEY = 1,
    IDENTITY_KEY = 2,
};

#define SIGNATURE_ALGORITHM PSA_ALG_ECDSA(PSA_ALG_SHA_256)

struct reading {
    int16_t decicelsius;
    uint16_t humidity;
};

struct record {
    uint32_t sequence; /* in the clear, but authenticated */
    uint8_t nonce[12];
    uint8_t sealed[sizeof(struct reading) + 16];
    uint8_t signature[64]; /* of all the above */
};

#define SIGNED_SIZE offsetof(struct record, signature)

/* Stands in for the link to a server. Returns PSA_SUCCESS, or why the record is rejected. */
DUET_SSC(send_record, DUET_SSC_USER + 0, duet_guest_ptr_t);

#endif
