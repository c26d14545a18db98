/* SPDX-License-Identifier: Apache-2.0 */
/* What a factory needs of attestation beyond PSA's functions. S-World, from a thread or main(). */
#ifndef DUET_SERVICES_ATTESTATION_H
#define DUET_SERVICES_ATTESTATION_H

#ifndef DUET_WORLD_SECURE
#error "<duet/services/attestation.h> is for S-World"
#endif

#include <stdbool.h>

#include <psa/initial_attestation.h>

#ifdef __cplusplus
extern "C" {
#endif

/** An uncompressed point on P-256: 4, x, y. */
#define DUET_ATTESTATION_KEY_SIZE 65

/** Gives the key that verifies this device's tokens. Returns a status of <psa/crypto.h>. */
psa_status_t duet_attestation_public_key(uint8_t key[DUET_ATTESTATION_KEY_SIZE]);

/**
 * Has tokens state the life cycle "secured" in place of "provisioning", for good. Returns
 * PSA_SUCCESS, PSA_ERROR_HARDWARE_FAILURE, or PSA_ERROR_BAD_STATE from an ISR.
 */
psa_status_t duet_attestation_end_provisioning(void);

/** Whether that has been done. Any context. */
bool duet_attestation_is_provisioned(void);

#ifdef __cplusplus
}
#endif

#endif
