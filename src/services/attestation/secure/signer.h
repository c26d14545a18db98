/* SPDX-License-Identifier: Apache-2.0 */
/* The attestation key. It is derived anew for each use, and is never in the flash. */
#ifndef DUET_SERVICES_ATTESTATION_SIGNER_H
#define DUET_SERVICES_ATTESTATION_SIGNER_H

#include <duet/services/attestation.h>

#include "services/verify/secure/primitives.h"

psa_status_t duet_attestation_sign(const uint8_t hash[HASH_SIZE],
                                   uint8_t signature[SIGNATURE_SIZE]);

#endif
