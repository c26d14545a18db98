/* SPDX-License-Identifier: Apache-2.0 */
/* Hashes. */
#include "client.h"

psa_status_t psa_hash_compute(psa_algorithm_t alg, const uint8_t *input, size_t input_length,
                              uint8_t *hash, size_t hash_size, size_t *hash_length)
{
    request_t request = {
        .algorithm = alg, .input = {{input, input_length}}, .output = {hash, hash_size}};

    return duet_client_ask(DUET_CRYPTO_HASH_COMPUTE, &request, hash_length);
}

psa_status_t psa_hash_compare(psa_algorithm_t alg, const uint8_t *input, size_t input_length,
                              const uint8_t *hash, size_t hash_length)
{
    request_t request = {.algorithm = alg, .input = {{input, input_length}, {hash, hash_length}}};

    return duet_client_call(DUET_CRYPTO_HASH_COMPARE, &request);
}

psa_status_t psa_hash_setup(psa_hash_operation_t *operation, psa_algorithm_t alg)
{
    return duet_client_open(DUET_CRYPTO_HASH_SETUP, &operation->handle,
                            &(request_t){.algorithm = alg});
}

psa_status_t psa_hash_clone(const psa_hash_operation_t *source_operation,
                            psa_hash_operation_t *target_operation)
{
    request_t request = {.value = source_operation->handle};

    return duet_client_open(DUET_CRYPTO_HASH_CLONE, &target_operation->handle, &request);
}

psa_status_t psa_hash_update(psa_hash_operation_t *operation, const uint8_t *input,
                             size_t input_length)
{
    return duet_client_step(DUET_CRYPTO_HASH_UPDATE, &operation->handle,
                            WITH_INPUT(input, input_length), NULL);
}

psa_status_t psa_hash_finish(psa_hash_operation_t *operation, uint8_t *hash, size_t hash_size,
                             size_t *hash_length)
{
    return duet_client_finish(DUET_CRYPTO_HASH_FINISH, &operation->handle,
                              WITH_OUTPUT(hash, hash_size), hash_length);
}

psa_status_t psa_hash_verify(psa_hash_operation_t *operation, const uint8_t *hash,
                             size_t hash_length)
{
    return duet_client_finish(DUET_CRYPTO_HASH_VERIFY, &operation->handle,
                              WITH_INPUT(hash, hash_length), NULL);
}

psa_status_t psa_hash_abort(psa_hash_operation_t *operation)
{
    return duet_client_abort(&operation->handle);
}
