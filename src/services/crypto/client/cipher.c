/* SPDX-License-Identifier: Apache-2.0 */
/* Unauthenticated ciphers. */
#include "client.h"

psa_status_t psa_cipher_encrypt(psa_key_id_t key, psa_algorithm_t alg, const uint8_t *input,
                                size_t input_length, uint8_t *output, size_t output_size,
                                size_t *output_length)
{
    request_t request = {
        .key = key,
        .algorithm = alg,
        .input = {{input, input_length}},
        .output = {output, output_size},
    };

    return duet_client_ask(DUET_CRYPTO_CIPHER_ENCRYPT, &request, output_length);
}

psa_status_t psa_cipher_decrypt(psa_key_id_t key, psa_algorithm_t alg, const uint8_t *input,
                                size_t input_length, uint8_t *output, size_t output_size,
                                size_t *output_length)
{
    request_t request = {
        .key = key,
        .algorithm = alg,
        .input = {{input, input_length}},
        .output = {output, output_size},
    };

    return duet_client_ask(DUET_CRYPTO_CIPHER_DECRYPT, &request, output_length);
}

psa_status_t psa_cipher_encrypt_setup(psa_cipher_operation_t *operation, psa_key_id_t key,
                                      psa_algorithm_t alg)
{
    return duet_client_open(DUET_CRYPTO_CIPHER_ENCRYPT_SETUP, &operation->handle,
                            WITH_KEY(key, alg));
}

psa_status_t psa_cipher_decrypt_setup(psa_cipher_operation_t *operation, psa_key_id_t key,
                                      psa_algorithm_t alg)
{
    return duet_client_open(DUET_CRYPTO_CIPHER_DECRYPT_SETUP, &operation->handle,
                            WITH_KEY(key, alg));
}

psa_status_t psa_cipher_generate_iv(psa_cipher_operation_t *operation, uint8_t *iv, size_t iv_size,
                                    size_t *iv_length)
{
    return duet_client_step(DUET_CRYPTO_CIPHER_GENERATE_IV, &operation->handle,
                            WITH_OUTPUT(iv, iv_size), iv_length);
}

psa_status_t psa_cipher_set_iv(psa_cipher_operation_t *operation, const uint8_t *iv,
                               size_t iv_length)
{
    return duet_client_step(DUET_CRYPTO_CIPHER_SET_IV, &operation->handle,
                            WITH_INPUT(iv, iv_length), NULL);
}

psa_status_t psa_cipher_update(psa_cipher_operation_t *operation, const uint8_t *input,
                               size_t input_length, uint8_t *output, size_t output_size,
                               size_t *output_length)
{
    request_t request = {.input = {{input, input_length}}, .output = {output, output_size}};

    return duet_client_step(DUET_CRYPTO_CIPHER_UPDATE, &operation->handle, &request, output_length);
}

psa_status_t psa_cipher_finish(psa_cipher_operation_t *operation, uint8_t *output,
                               size_t output_size, size_t *output_length)
{
    return duet_client_finish(DUET_CRYPTO_CIPHER_FINISH, &operation->handle,
                              WITH_OUTPUT(output, output_size), output_length);
}

psa_status_t psa_cipher_abort(psa_cipher_operation_t *operation)
{
    return duet_client_abort(&operation->handle);
}
