/* SPDX-License-Identifier: Apache-2.0 */
/* Making requests. */
#include "client.h"

#include <string.h>

#include "../attributes.h"

psa_status_t duet_client_call(enum duet_crypto_function function, request_t *request)
{
    psa_status_t status = duet_crypto_call(function, request);

    /* These two are the monitor's answers. PSA's own errors are all below -128. */
    return status == DUET_ERROR_NO_SERVICE || status == DUET_ERROR_DENIED
               ? PSA_ERROR_COMMUNICATION_FAILURE
               : status;
}

psa_status_t duet_client_ask(enum duet_crypto_function function, request_t *request, size_t *value)
{
    psa_status_t status = duet_client_call(function, request);

    *value = request->reply.value;
    return status;
}

psa_status_t duet_client_make_key(enum duet_crypto_function function, request_t *request,
                                  const psa_key_attributes_t *attributes, psa_key_id_t *key)
{
    request->attributes = attributes_pack(attributes);

    psa_status_t status = duet_client_call(function, request);

    *key = request->reply.value;
    return status;
}

static size_t next_piece(size_t left)
{
    return left < DUET_CRYPTO_PIECE ? left : DUET_CRYPTO_PIECE;
}

psa_status_t duet_client_fill(enum duet_crypto_function function, uint32_t operation,
                              uint8_t *output, size_t size)
{
    request_t request = {.operation = operation, .output = {output, 0}};

    for (size_t done = 0;; request.output.data = output + done) {
        request.output.size = next_piece(size - done);

        psa_status_t status = duet_client_call(function, &request);

        if (status != PSA_SUCCESS && done) {
            memset(output, 0, done);
        }
        done += request.output.size;
        if (status != PSA_SUCCESS || done == size) {
            return status;
        }
    }
}

psa_status_t duet_client_open(enum duet_crypto_function function, request_t *request,
                              unsigned *handle)
{
    if (*handle) {
        return PSA_ERROR_BAD_STATE;
    }

    psa_status_t status = duet_client_call(function, request);

    *handle = request->reply.value;
    return status;
}

psa_status_t duet_client_update(enum duet_crypto_function function, unsigned *handle,
                                const uint8_t *input, size_t length)
{
    request_t request = {.operation = *handle, .input = {{input, 0}}};

    for (size_t done = 0;; request.input[0].data = input + done) {
        request.input[0].size = next_piece(length - done);

        psa_status_t status = duet_client_call(function, &request);

        if (status != PSA_SUCCESS) {
            *handle = 0;
        }
        done += request.input[0].size;
        if (status != PSA_SUCCESS || done == length) {
            return status;
        }
    }
}

psa_status_t duet_client_finish(enum duet_crypto_function function, unsigned *handle,
                                uint8_t *output, size_t size, size_t *length)
{
    request_t request = {.operation = *handle, .output = {output, size}};

    *handle = 0;
    return duet_client_ask(function, &request, length);
}

psa_status_t duet_client_verify(enum duet_crypto_function function, unsigned *handle,
                                const uint8_t *expected, size_t length)
{
    request_t request = {.operation = *handle, .input = {{expected, length}}};

    *handle = 0;
    return duet_client_call(function, &request);
}

psa_status_t duet_client_abort(unsigned *handle)
{
    request_t request = {.operation = *handle};

    *handle = 0;
    return request.operation ? duet_client_call(DUET_CRYPTO_ABORT, &request) : PSA_SUCCESS;
}
