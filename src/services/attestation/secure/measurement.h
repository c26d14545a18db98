/* SPDX-License-Identifier: Apache-2.0 */
/* What is known of the guest that is running. */
#ifndef DUET_SERVICES_ATTESTATION_MEASUREMENT_H
#define DUET_SERVICES_ATTESTATION_MEASUREMENT_H

#include "services/verify/secure/check.h"

struct duet_measurement {
    uint8_t hash[HASH_SIZE];   /* of the image as it was loaded */
    uint8_t signer[HASH_SIZE]; /* the hash of the key that its signature was checked with */
    duet_guest_version_t version;
};

/* Returns false if no guest is running, or it was not measured. Any context. */
bool duet_measurement_get(struct duet_measurement *measurement);

#endif
