/* SPDX-License-Identifier: Apache-2.0 */
/* Key derivation. The handle is kept in the operation's `alg`, which is zero while inactive. */
#include "client.h"

psa_status_t psa_key_derivation_setup(psa_key_derivation_operation_t *operation,
                                      psa_algorithm_t alg)
{
    unsigned handle = operation->alg;
    psa_status_t status =
        duet_client_open(DUET_CRYPTO_DERIVATION_SETUP, &(request_t){.algorithm = alg}, &handle);

    operation->alg = handle;
    return status;
}

psa_status_t psa_key_derivation_get_capacity(const psa_key_derivation_operation_t *operation,
                                             size_t *capacity)
{
    request_t request = {.operation = operation->alg};

    return duet_client_ask(DUET_CRYPTO_DERIVATION_GET_CAPACITY, &request, capacity);
}

psa_status_t psa_key_derivation_set_capacity(psa_key_derivation_operation_t *operation,
                                             size_t capacity)
{
    request_t request = {.operation = operation->alg, .value = capacity};

    return duet_client_call(DUET_CRYPTO_DERIVATION_SET_CAPACITY, &request);
}

psa_status_t psa_key_derivation_abort(psa_key_derivation_operation_t *operation)
{
    unsigned handle = operation->alg;

    operation->alg = 0;
    return duet_client_abort(&handle);
}

/* After an input is refused, going on would derive from less than the caller meant. */
static psa_status_t input(enum duet_crypto_function function, request_t *request,
                          psa_key_derivation_operation_t *operation)
{
    request->operation = operation->alg;

    psa_status_t status = duet_client_call(function, request);

    if (status != PSA_SUCCESS) {
        psa_key_derivation_abort(operation);
    }
    return status;
}

psa_status_t psa_key_derivation_input_bytes(psa_key_derivation_operation_t *operation,
                                            psa_key_derivation_step_t step, const uint8_t *data,
                                            size_t data_length)
{
    request_t request = {.value = step, .input = {{data, data_length}}};

    return input(DUET_CRYPTO_DERIVATION_INPUT_BYTES, &request, operation);
}

psa_status_t psa_key_derivation_input_key(psa_key_derivation_operation_t *operation,
                                          psa_key_derivation_step_t step, psa_key_id_t key)
{
    request_t request = {.key = key, .value = step};

    return input(DUET_CRYPTO_DERIVATION_INPUT_KEY, &request, operation);
}

psa_status_t psa_key_derivation_output_bytes(psa_key_derivation_operation_t *operation,
                                             uint8_t *output, size_t output_length)
{
    return duet_client_fill(DUET_CRYPTO_DERIVATION_OUTPUT_BYTES, operation->alg, output,
                            output_length);
}

psa_status_t psa_key_derivation_output_key(const psa_key_attributes_t *attributes,
                                           psa_key_derivation_operation_t *operation,
                                           psa_key_id_t *key)
{
    request_t request = {.operation = operation->alg};

    return duet_client_make_key(DUET_CRYPTO_DERIVATION_OUTPUT_KEY, &request, attributes, key);
}
