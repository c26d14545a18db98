/* SPDX-License-Identifier: Apache-2.0 */
/* Signatures. */
#include "client.h"

psa_status_t psa_sign_hash(psa_key_id_t key, psa_algorithm_t alg, const uint8_t *hash,
                           size_t hash_length, uint8_t *signature, size_t signature_size,
                           size_t *signature_length)
{
    request_t request = {
        .key = key,
        .algorithm = alg,
        .input = {{hash, hash_length}},
        .output = {signature, signature_size},
    };

    return duet_client_ask(DUET_CRYPTO_SIGN_HASH, &request, signature_length);
}

psa_status_t psa_verify_hash(psa_key_id_t key, psa_algorithm_t alg, const uint8_t *hash,
                             size_t hash_length, const uint8_t *signature, size_t signature_length)
{
    request_t request = {
        .key = key,
        .algorithm = alg,
        .input = {{hash, hash_length}, {signature, signature_length}},
    };

    return duet_client_call(DUET_CRYPTO_VERIFY_HASH, &request);
}

psa_status_t psa_sign_message(psa_key_id_t key, psa_algorithm_t alg, const uint8_t *input,
                              size_t input_length, uint8_t *signature, size_t signature_size,
                              size_t *signature_length)
{
    request_t request = {
        .key = key,
        .algorithm = alg,
        .input = {{input, input_length}},
        .output = {signature, signature_size},
    };

    return duet_client_ask(DUET_CRYPTO_SIGN_MESSAGE, &request, signature_length);
}

psa_status_t psa_verify_message(psa_key_id_t key, psa_algorithm_t alg, const uint8_t *input,
                                size_t input_length, const uint8_t *signature,
                                size_t signature_length)
{
    request_t request = {
        .key = key,
        .algorithm = alg,
        .input = {{input, input_length}, {signature, signature_length}},
    };

    return duet_client_call(DUET_CRYPTO_VERIFY_MESSAGE, &request);
}
