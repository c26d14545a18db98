/* SPDX-License-Identifier: Apache-2.0 */
/* Key agreement and derivation. */
#include "client.h"

psa_status_t psa_raw_key_agreement(psa_algorithm_t alg, psa_key_id_t private_key,
                                   const uint8_t *peer_key, size_t peer_key_length, uint8_t *output,
                                   size_t output_size, size_t *output_length)
{
    request_t request = {
        .key = private_key,
        .algorithm = alg,
        .input = {{peer_key, peer_key_length}},
        .output = {output, output_size},
    };

    return duet_client_ask(DUET_CRYPTO_RAW_KEY_AGREEMENT, &request, output_length);
}

psa_status_t psa_key_derivation_setup(psa_key_derivation_operation_t *operation,
                                      psa_algorithm_t alg)
{
    return duet_client_open(DUET_CRYPTO_DERIVATION_SETUP, &operation->handle,
                            &(request_t){.algorithm = alg});
}

psa_status_t psa_key_derivation_get_capacity(const psa_key_derivation_operation_t *operation,
                                             size_t *capacity)
{
    request_t request = {.operation = operation->handle};

    return duet_client_ask(DUET_CRYPTO_DERIVATION_GET_CAPACITY, &request, capacity);
}

psa_status_t psa_key_derivation_set_capacity(psa_key_derivation_operation_t *operation,
                                             size_t capacity)
{
    request_t request = {.operation = operation->handle, .value = capacity};

    return duet_client_call(DUET_CRYPTO_DERIVATION_SET_CAPACITY, &request);
}

psa_status_t psa_key_derivation_abort(psa_key_derivation_operation_t *operation)
{
    return duet_client_abort(&operation->handle);
}

/* After an input is refused, going on would derive from less than the caller meant. */
static psa_status_t input(enum duet_crypto_function function, request_t *request,
                          psa_key_derivation_operation_t *operation)
{
    request->operation = operation->handle;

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

psa_status_t psa_key_derivation_key_agreement(psa_key_derivation_operation_t *operation,
                                              psa_key_derivation_step_t step,
                                              psa_key_id_t private_key, const uint8_t *peer_key,
                                              size_t peer_key_length)
{
    request_t request = {.key = private_key, .value = step, .input = {{peer_key, peer_key_length}}};

    return input(DUET_CRYPTO_DERIVATION_KEY_AGREEMENT, &request, operation);
}

/* No step of the service's algorithms takes a number. */
psa_status_t psa_key_derivation_input_integer(psa_key_derivation_operation_t *operation,
                                              psa_key_derivation_step_t step, uint64_t value)
{
    psa_status_t status = operation->handle ? PSA_ERROR_INVALID_ARGUMENT : PSA_ERROR_BAD_STATE;

    (void)step;
    (void)value;
    psa_key_derivation_abort(operation);
    return status;
}

psa_status_t psa_key_derivation_output_bytes(psa_key_derivation_operation_t *operation,
                                             uint8_t *output, size_t output_length)
{
    request_t request = {.operation = operation->handle, .output = {output, output_length}};

    return duet_client_call(DUET_CRYPTO_DERIVATION_OUTPUT_BYTES, &request);
}

psa_status_t psa_key_derivation_verify_bytes(psa_key_derivation_operation_t *operation,
                                             const uint8_t *expected, size_t expected_length)
{
    uint8_t piece[64], difference = 0;
    psa_status_t status;
    size_t done = 0;

    do {
        size_t size = expected_length - done < sizeof piece ? expected_length - done : sizeof piece;

        status = psa_key_derivation_output_bytes(operation, piece, size);
        for (size_t i = 0; status == PSA_SUCCESS && i < size; i++) {
            difference |= piece[i] ^ expected[done + i];
            *(volatile uint8_t *)&piece[i] = 0;
        }
        done += size;
    } while (status == PSA_SUCCESS && done < expected_length);
    return status == PSA_SUCCESS && difference ? PSA_ERROR_INVALID_SIGNATURE : status;
}

psa_status_t psa_key_derivation_output_key(const psa_key_attributes_t *attributes,
                                           psa_key_derivation_operation_t *operation,
                                           psa_key_id_t *key)
{
    request_t request = {.operation = operation->handle};

    return duet_client_make_key(DUET_CRYPTO_DERIVATION_OUTPUT_KEY, &request, attributes, key);
}
