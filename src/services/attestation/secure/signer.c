/* SPDX-License-Identifier: Apache-2.0 */
#include "signer.h"

#include <string.h>

#include <mbedtls/platform_util.h>
#include <psa/crypto.h>

#include "services/device/key.h"

#define ALGORITHM PSA_ALG_ECDSA(PSA_ALG_SHA_256)

static psa_status_t load(psa_key_id_t *key)
{
    psa_key_attributes_t attributes = PSA_KEY_ATTRIBUTES_INIT;
    uint8_t scalar[DUET_DERIVED_KEY_SIZE];
    psa_status_t status = psa_crypto_init();

    psa_set_key_type(&attributes, PSA_KEY_TYPE_ECC_KEY_PAIR(PSA_ECC_FAMILY_SECP_R1));
    psa_set_key_usage_flags(&attributes, PSA_KEY_USAGE_SIGN_HASH);
    psa_set_key_algorithm(&attributes, ALGORITHM);
    /* On one device in 2^32 this is not below the curve's order, and the import says so. */
    if (status == PSA_SUCCESS) {
        status = duet_device_derive(DUET_KEY_FOR_ATTESTATION, scalar)
                     ? psa_import_key(&attributes, scalar, sizeof scalar, key)
                     : PSA_ERROR_GENERIC_ERROR;
    }
    mbedtls_platform_zeroize(scalar, sizeof scalar);
    return status;
}

psa_status_t duet_attestation_sign(const uint8_t hash[HASH_SIZE], uint8_t signature[SIGNATURE_SIZE])
{
    psa_key_id_t key;
    size_t size;
    psa_status_t status = load(&key);

    if (status == PSA_SUCCESS) {
        status = psa_sign_hash(key, ALGORITHM, hash, HASH_SIZE, signature, SIGNATURE_SIZE, &size);
        psa_destroy_key(key);
    }
    return status;
}

psa_status_t duet_attestation_public_key(uint8_t key[DUET_ATTESTATION_KEY_SIZE])
{
    /* It costs as much as a signature. Threads that race to fill this write the same bytes. */
    static uint8_t known[DUET_ATTESTATION_KEY_SIZE];
    static bool is_known;
    psa_key_id_t pair;
    size_t size;

    if (__atomic_load_n(&is_known, __ATOMIC_ACQUIRE)) {
        memcpy(key, known, sizeof known);
        return PSA_SUCCESS;
    }

    psa_status_t status = load(&pair);

    if (status == PSA_SUCCESS) {
        status = psa_export_public_key(pair, key, DUET_ATTESTATION_KEY_SIZE, &size);
        psa_destroy_key(pair);
    }
    if (status == PSA_SUCCESS) {
        memcpy(known, key, sizeof known);
        __atomic_store_n(&is_known, true, __ATOMIC_RELEASE);
    }
    return status;
}
