/* SPDX-License-Identifier: Apache-2.0 */
/* Hashes. A long input becomes a multi-part operation. */
#include "client.h"

psa_status_t psa_hash_setup(psa_hash_operation_t *operation, psa_algorithm_t alg)
{
    return duet_client_open(DUET_CRYPTO_HASH_SETUP, &(request_t){.algorithm = alg}, &operation->id);
}

psa_status_t psa_hash_clone(const psa_hash_operation_t *source_operation,
                            psa_hash_operation_t *target_operation)
{
    request_t request = {.value = source_operation->id};

    return duet_client_open(DUET_CRYPTO_HASH_CLONE, &request, &target_operation->id);
}

psa_status_t psa_hash_update(psa_hash_operation_t *operation, const uint8_t *input,
                             size_t input_length)
{
    return duet_client_update(DUET_CRYPTO_HASH_UPDATE, &operation->id, input, input_length);
}

psa_status_t psa_hash_finish(psa_hash_operation_t *operation, uint8_t *hash, size_t hash_size,
                             size_t *hash_length)
{
    return duet_client_finish(DUET_CRYPTO_HASH_FINISH, &operation->id, hash, hash_size,
                              hash_length);
}

psa_status_t psa_hash_verify(psa_hash_operation_t *operation, const uint8_t *hash,
                             size_t hash_length)
{
    return duet_client_verify(DUET_CRYPTO_HASH_VERIFY, &operation->id, hash, hash_length);
}

psa_status_t psa_hash_abort(psa_hash_operation_t *operation)
{
    return duet_client_abort(&operation->id);
}

static psa_status_t absorb(request_t *request, const uint8_t *input, size_t length,
                           unsigned *handle)
{
    psa_status_t status = duet_client_open(DUET_CRYPTO_HASH_SETUP, request, handle);

    return status == PSA_SUCCESS
               ? duet_client_update(DUET_CRYPTO_HASH_UPDATE, handle, input, length)
               : status;
}

psa_status_t psa_hash_compute(psa_algorithm_t alg, const uint8_t *input, size_t input_length,
                              uint8_t *hash, size_t hash_size, size_t *hash_length)
{
    request_t request = {.algorithm = alg};

    if (input_length <= DUET_CRYPTO_PIECE) {
        request.input[0] = (struct duet_crypto_buffer){input, input_length};
        request.output = (struct duet_crypto_buffer){hash, hash_size};
        return duet_client_ask(DUET_CRYPTO_HASH_COMPUTE, &request, hash_length);
    }

    unsigned handle = 0;
    psa_status_t status = absorb(&request, input, input_length, &handle);

    *hash_length = 0;
    return status == PSA_SUCCESS
               ? duet_client_finish(DUET_CRYPTO_HASH_FINISH, &handle, hash, hash_size, hash_length)
               : status;
}

psa_status_t psa_hash_compare(psa_algorithm_t alg, const uint8_t *input, size_t input_length,
                              const uint8_t *hash, size_t hash_length)
{
    request_t request = {.algorithm = alg};

    if (input_length <= DUET_CRYPTO_PIECE) {
        request.input[0] = (struct duet_crypto_buffer){input, input_length};
        request.input[1] = (struct duet_crypto_buffer){hash, hash_length};
        return duet_client_call(DUET_CRYPTO_HASH_COMPARE, &request);
    }

    unsigned handle = 0;
    psa_status_t status = absorb(&request, input, input_length, &handle);

    return status == PSA_SUCCESS
               ? duet_client_verify(DUET_CRYPTO_HASH_VERIFY, &handle, hash, hash_length)
               : status;
}
