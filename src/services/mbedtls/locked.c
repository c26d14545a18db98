/* SPDX-License-Identifier: Apache-2.0 */
/* The PSA functions that touch the table of keys: Mbed TLS's own, under the lock. */
#include <psa/crypto.h>

#include "port.h"

__typeof__(psa_crypto_init) duet_core_crypto_init;

psa_status_t psa_crypto_init(void)
{
    if (!duet_crypto_lock()) {
        return PSA_ERROR_BAD_STATE;
    }
    duet_crypto_open_secure_arena();

    psa_status_t status =
        duet_crypto_seed() ? duet_core_crypto_init() : PSA_ERROR_INSUFFICIENT_ENTROPY;

    duet_crypto_unlock();
    return status;
}

#define LOCKED(name, parameters, arguments)               \
    __typeof__(psa_##name) duet_core_##name;              \
    psa_status_t psa_##name parameters                    \
    {                                                     \
        if (!duet_crypto_lock()) {                        \
            return PSA_ERROR_BAD_STATE;                   \
        }                                                 \
        duet_crypto_reseed_early();                       \
        psa_status_t status = duet_core_##name arguments; \
        duet_crypto_unlock();                             \
        return status;                                    \
    }

LOCKED(import_key,
       (const psa_key_attributes_t *attributes, const uint8_t *data, size_t data_length,
        psa_key_id_t *key),
       (attributes, data, data_length, key))

LOCKED(generate_key, (const psa_key_attributes_t *attributes, psa_key_id_t *key), (attributes, key))

LOCKED(copy_key,
       (psa_key_id_t source_key, const psa_key_attributes_t *attributes, psa_key_id_t *target_key),
       (source_key, attributes, target_key))

LOCKED(get_key_attributes, (psa_key_id_t key, psa_key_attributes_t *attributes), (key, attributes))

LOCKED(export_key, (psa_key_id_t key, uint8_t *data, size_t data_size, size_t *data_length),
       (key, data, data_size, data_length))

LOCKED(export_public_key, (psa_key_id_t key, uint8_t *data, size_t data_size, size_t *data_length),
       (key, data, data_size, data_length))

LOCKED(purge_key, (psa_key_id_t key), (key))

LOCKED(destroy_key, (psa_key_id_t key), (key))

LOCKED(mac_compute,
       (psa_key_id_t key, psa_algorithm_t alg, const uint8_t *input, size_t input_length,
        uint8_t *mac, size_t mac_size, size_t *mac_length),
       (key, alg, input, input_length, mac, mac_size, mac_length))

LOCKED(mac_verify,
       (psa_key_id_t key, psa_algorithm_t alg, const uint8_t *input, size_t input_length,
        const uint8_t *mac, size_t mac_length),
       (key, alg, input, input_length, mac, mac_length))

LOCKED(mac_sign_setup, (psa_mac_operation_t * operation, psa_key_id_t key, psa_algorithm_t alg),
       (operation, key, alg))

LOCKED(mac_verify_setup, (psa_mac_operation_t * operation, psa_key_id_t key, psa_algorithm_t alg),
       (operation, key, alg))

LOCKED(aead_encrypt,
       (psa_key_id_t key, psa_algorithm_t alg, const uint8_t *nonce, size_t nonce_length,
        const uint8_t *additional_data, size_t additional_data_length, const uint8_t *plaintext,
        size_t plaintext_length, uint8_t *ciphertext, size_t ciphertext_size,
        size_t *ciphertext_length),
       (key, alg, nonce, nonce_length, additional_data, additional_data_length, plaintext,
        plaintext_length, ciphertext, ciphertext_size, ciphertext_length))

LOCKED(aead_decrypt,
       (psa_key_id_t key, psa_algorithm_t alg, const uint8_t *nonce, size_t nonce_length,
        const uint8_t *additional_data, size_t additional_data_length, const uint8_t *ciphertext,
        size_t ciphertext_length, uint8_t *plaintext, size_t plaintext_size,
        size_t *plaintext_length),
       (key, alg, nonce, nonce_length, additional_data, additional_data_length, ciphertext,
        ciphertext_length, plaintext, plaintext_size, plaintext_length))

LOCKED(sign_hash,
       (psa_key_id_t key, psa_algorithm_t alg, const uint8_t *hash, size_t hash_length,
        uint8_t *signature, size_t signature_size, size_t *signature_length),
       (key, alg, hash, hash_length, signature, signature_size, signature_length))

LOCKED(verify_hash,
       (psa_key_id_t key, psa_algorithm_t alg, const uint8_t *hash, size_t hash_length,
        const uint8_t *signature, size_t signature_length),
       (key, alg, hash, hash_length, signature, signature_length))

LOCKED(sign_message,
       (psa_key_id_t key, psa_algorithm_t alg, const uint8_t *input, size_t input_length,
        uint8_t *signature, size_t signature_size, size_t *signature_length),
       (key, alg, input, input_length, signature, signature_size, signature_length))

LOCKED(verify_message,
       (psa_key_id_t key, psa_algorithm_t alg, const uint8_t *input, size_t input_length,
        const uint8_t *signature, size_t signature_length),
       (key, alg, input, input_length, signature, signature_length))

LOCKED(key_derivation_input_key,
       (psa_key_derivation_operation_t * operation, psa_key_derivation_step_t step,
        psa_key_id_t key),
       (operation, step, key))

LOCKED(key_derivation_output_key,
       (const psa_key_attributes_t *attributes, psa_key_derivation_operation_t *operation,
        psa_key_id_t *key),
       (attributes, operation, key))
