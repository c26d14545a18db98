/* SPDX-License-Identifier: Apache-2.0 */
/* Making requests. */
#include "client.h"

#include "../attributes.h"
#include "services/status.h"

psa_status_t duet_client_call(enum duet_crypto_function function, request_t *request)
{
    return duet_psa_status(duet_crypto_call(function, request));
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

psa_status_t duet_client_open(enum duet_crypto_function function, uint32_t *handle,
                              request_t *request)
{
    if (*handle) {
        return PSA_ERROR_BAD_STATE;
    }

    psa_status_t status = duet_client_call(function, request);

    *handle = request->reply.value;
    return status;
}

psa_status_t duet_client_step(enum duet_crypto_function function, uint32_t *handle,
                              request_t *request, size_t *length)
{
    request->operation = *handle;

    psa_status_t status = duet_client_call(function, request);

    if (status != PSA_SUCCESS) {
        *handle = 0;
    }
    if (length) {
        *length = request->reply.value;
    }
    return status;
}

psa_status_t duet_client_finish(enum duet_crypto_function function, uint32_t *handle,
                                request_t *request, size_t *length)
{
    psa_status_t status = duet_client_step(function, handle, request, length);

    *handle = 0;
    return status;
}

psa_status_t duet_client_abort(uint32_t *handle)
{
    return *handle ? duet_client_finish(DUET_CRYPTO_ABORT, handle, &(request_t){0}, NULL)
                   : PSA_SUCCESS;
}
