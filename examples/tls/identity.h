/* SPDX-License-Identifier: Apache-2.0 */
/* The device's key, which S-World keeps and the guest may sign with. */
#ifndef TLS_IDENTITY_H
#define TLS_IDENTITY_H

#include <psa/crypto.h>

#define DEVICE_KEY 1
#define SIGNATURE  PSA_ALG_ECDSA(PSA_ALG_SHA_256)

/* Returns a new P-256 key that cannot be exported, or 0. */
static inline psa_key_id_t make_signing_key(void)
{
    psa_key_attributes_t attributes = PSA_KEY_ATTRIBUTES_INIT;
    psa_key_id_t key = PSA_KEY_ID_NULL;

    psa_set_key_type(&attributes, PSA_KEY_TYPE_ECC_KEY_PAIR(PSA_ECC_FAMILY_SECP_R1));
    psa_set_key_bits(&attributes, 256);
    psa_set_key_algorithm(&attributes, SIGNATURE);
    psa_set_key_usage_flags(&attributes, PSA_KEY_USAGE_SIGN_HASH | PSA_KEY_USAGE_COPY);
    psa_generate_key(&attributes, &key);
    return key;
}

#endif
