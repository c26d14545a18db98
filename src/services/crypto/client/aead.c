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

psa_status_t psa_aead_encrypt_setup(psa_aead_operation_t *operation, psa_key_id_t key,
                                    psa_algorithm_t alg)
{
    return duet_client_open(DUET_CRYPTO_AEAD_ENCRYPT_SETUP, &operation->handle, WITH_KEY(key, alg));
}

psa_status_t psa_aead_decrypt_setup(psa_aead_operation_t *operation, psa_key_id_t key,
                                    psa_algorithm_t alg)
{
    return duet_client_open(DUET_CRYPTO_AEAD_DECRYPT_SETUP, &operation->handle, WITH_KEY(key, alg));
}

psa_status_t psa_aead_generate_nonce(psa_aead_operation_t *operation, uint8_t *nonce,
                                     size_t nonce_size, size_t *nonce_length)
{
    return duet_client_step(DUET_CRYPTO_AEAD_GENERATE_NONCE, &operation->handle,
                            WITH_OUTPUT(nonce, nonce_size), nonce_length);
}

psa_status_t psa_aead_set_nonce(psa_aead_operation_t *operation, const uint8_t *nonce,
                                size_t nonce_length)
{
    return duet_client_step(DUET_CRYPTO_AEAD_SET_NONCE, &operation->handle,
                            WITH_INPUT(nonce, nonce_length), NULL);
}

psa_status_t psa_aead_set_lengths(psa_aead_operation_t *operation, size_t ad_length,
                                  size_t plaintext_length)
{
    request_t request = {.value = ad_length, .second_value = plaintext_length};

    return duet_client_step(DUET_CRYPTO_AEAD_SET_LENGTHS, &operation->handle, &request, NULL);
}

psa_status_t psa_aead_update_ad(psa_aead_operation_t *operation, const uint8_t *input,
                                size_t input_length)
{
    return duet_client_step(DUET_CRYPTO_AEAD_UPDATE_AD, &operation->handle,
                            WITH_INPUT(input, input_length), NULL);
}

psa_status_t psa_aead_update(psa_aead_operation_t *operation, const uint8_t *input,
                             size_t input_length, uint8_t *output, size_t output_size,
                             size_t *output_length)
{
    request_t request = {.input = {{input, input_length}}, .output = {output, output_size}};

    return duet_client_step(DUET_CRYPTO_AEAD_UPDATE, &operation->handle, &request, output_length);
}

/* Each update gives all of its text at once, so the last steps have none left. */
psa_status_t psa_aead_finish(psa_aead_operation_t *operation, uint8_t *ciphertext,
                             size_t ciphertext_size, size_t *ciphertext_length, uint8_t *tag,
                             size_t tag_size, size_t *tag_length)
{
    (void)ciphertext;
    (void)ciphertext_size;
    *ciphertext_length = 0;
    return duet_client_finish(DUET_CRYPTO_AEAD_FINISH, &operation->handle,
                              WITH_OUTPUT(tag, tag_size), tag_length);
}

psa_status_t psa_aead_verify(psa_aead_operation_t *operation, uint8_t *plaintext,
                             size_t plaintext_size, size_t *plaintext_length, const uint8_t *tag,
                             size_t tag_length)
{
    (void)plaintext;
    (void)plaintext_size;
    *plaintext_length = 0;
    return duet_client_finish(DUET_CRYPTO_AEAD_VERIFY, &operation->handle,
                              WITH_INPUT(tag, tag_length), NULL);
}

psa_status_t psa_aead_abort(psa_aead_operation_t *operation)
{
    return duet_client_abort(&operation->handle);
}
