/* SPDX-License-Identifier: Apache-2.0 */
/* Authenticated encryption. */
#include "client.h"

psa_status_t psa_aead_encrypt(psa_key_id_t key, psa_algorithm_t alg, const uint8_t *nonce,
                              size_t nonce_length, const uint8_t *additional_data,
                              size_t additional_data_length, const uint8_t *plaintext,
                              size_t plaintext_length, uint8_t *ciphertext, size_t ciphertext_size,
                              size_t *ciphertext_length)
{
    request_t request = {
        .key = key,
        .algorithm = alg,
        .input = {{nonce, nonce_length},
                  {additional_data, additional_data_length},
                  {plaintext, plaintext_length}},
        .output = {ciphertext, ciphertext_size},
    };

    return duet_client_ask(DUET_CRYPTO_AEAD_ENCRYPT, &request, ciphertext_length);
}

psa_status_t psa_aead_decrypt(psa_key_id_t key, psa_algorithm_t alg, const uint8_t *nonce,
                              size_t nonce_length, const uint8_t *additional_data,
                              size_t additional_data_length, const uint8_t *ciphertext,
                              size_t ciphertext_length, uint8_t *plaintext, size_t plaintext_size,
                              size_t *plaintext_length)
{
    request_t request = {
        .key = key,
        .algorithm = alg,
        .input = {{nonce, nonce_length},
                  {additional_data, additional_data_length},
                  {ciphertext, ciphertext_length}},
        .output = {plaintext, plaintext_size},
    };

    return duet_client_ask(DUET_CRYPTO_AEAD_DECRYPT, &request, plaintext_length);
}
