/* SPDX-License-Identifier: Apache-2.0 */
/* The drivers that take long: Mbed TLS's own, with the lock let go. One may call another. */
#include <psa_crypto_driver_wrappers.h>

#include "port.h"

#define UNLOCKED(name, parameters, arguments)                      \
    __typeof__(psa_driver_wrapper_##name) duet_driver_##name;      \
    psa_status_t duet_driver_##name parameters                     \
    {                                                              \
        bool held = duet_crypto_holds_lock();                      \
        if (held) {                                                \
            duet_crypto_unlock();                                  \
        }                                                          \
        psa_status_t status = psa_driver_wrapper_##name arguments; \
        if (held) {                                                \
            duet_crypto_lock_or_panic();                           \
        }                                                          \
        return status;                                             \
    }

UNLOCKED(generate_key,
         (const psa_key_attributes_t *attributes, uint8_t *key, size_t key_size,
          size_t *key_length),
         (attributes, key, key_size, key_length))

UNLOCKED(export_public_key,
         (const psa_key_attributes_t *attributes, const uint8_t *key, size_t key_size,
          uint8_t *data, size_t data_size, size_t *data_length),
         (attributes, key, key_size, data, data_size, data_length))

UNLOCKED(mac_compute,
         (const psa_key_attributes_t *attributes, const uint8_t *key, size_t key_size,
          psa_algorithm_t alg, const uint8_t *input, size_t input_length, uint8_t *mac,
          size_t mac_size, size_t *mac_length),
         (attributes, key, key_size, alg, input, input_length, mac, mac_size, mac_length))

UNLOCKED(mac_sign_setup,
         (psa_mac_operation_t * operation, const psa_key_attributes_t *attributes,
          const uint8_t *key, size_t key_size, psa_algorithm_t alg),
         (operation, attributes, key, key_size, alg))

UNLOCKED(mac_verify_setup,
         (psa_mac_operation_t * operation, const psa_key_attributes_t *attributes,
          const uint8_t *key, size_t key_size, psa_algorithm_t alg),
         (operation, attributes, key, key_size, alg))

UNLOCKED(mac_update, (psa_mac_operation_t * operation, const uint8_t *input, size_t input_length),
         (operation, input, input_length))

UNLOCKED(mac_sign_finish,
         (psa_mac_operation_t * operation, uint8_t *mac, size_t mac_size, size_t *mac_length),
         (operation, mac, mac_size, mac_length))

UNLOCKED(aead_encrypt,
         (const psa_key_attributes_t *attributes, const uint8_t *key, size_t key_size,
          psa_algorithm_t alg, const uint8_t *nonce, size_t nonce_length,
          const uint8_t *additional_data, size_t additional_data_length, const uint8_t *plaintext,
          size_t plaintext_length, uint8_t *ciphertext, size_t ciphertext_size,
          size_t *ciphertext_length),
         (attributes, key, key_size, alg, nonce, nonce_length, additional_data,
          additional_data_length, plaintext, plaintext_length, ciphertext, ciphertext_size,
          ciphertext_length))

UNLOCKED(aead_decrypt,
         (const psa_key_attributes_t *attributes, const uint8_t *key, size_t key_size,
          psa_algorithm_t alg, const uint8_t *nonce, size_t nonce_length,
          const uint8_t *additional_data, size_t additional_data_length, const uint8_t *ciphertext,
          size_t ciphertext_length, uint8_t *plaintext, size_t plaintext_size,
          size_t *plaintext_length),
         (attributes, key, key_size, alg, nonce, nonce_length, additional_data,
          additional_data_length, ciphertext, ciphertext_length, plaintext, plaintext_size,
          plaintext_length))

UNLOCKED(sign_hash,
         (const psa_key_attributes_t *attributes, const uint8_t *key, size_t key_size,
          psa_algorithm_t alg, const uint8_t *hash, size_t hash_length, uint8_t *signature,
          size_t signature_size, size_t *signature_length),
         (attributes, key, key_size, alg, hash, hash_length, signature, signature_size,
          signature_length))

UNLOCKED(verify_hash,
         (const psa_key_attributes_t *attributes, const uint8_t *key, size_t key_size,
          psa_algorithm_t alg, const uint8_t *hash, size_t hash_length, const uint8_t *signature,
          size_t signature_length),
         (attributes, key, key_size, alg, hash, hash_length, signature, signature_length))

UNLOCKED(sign_message,
         (const psa_key_attributes_t *attributes, const uint8_t *key, size_t key_size,
          psa_algorithm_t alg, const uint8_t *input, size_t input_length, uint8_t *signature,
          size_t signature_size, size_t *signature_length),
         (attributes, key, key_size, alg, input, input_length, signature, signature_size,
          signature_length))

UNLOCKED(verify_message,
         (const psa_key_attributes_t *attributes, const uint8_t *key, size_t key_size,
          psa_algorithm_t alg, const uint8_t *input, size_t input_length, const uint8_t *signature,
          size_t signature_length),
         (attributes, key, key_size, alg, input, input_length, signature, signature_length))
