/* SPDX-License-Identifier: Apache-2.0 */
/* Message authentication codes. A long input becomes a multi-part operation. */
#include "client.h"

psa_status_t psa_mac_sign_setup(psa_mac_operation_t *operation, psa_key_id_t key,
                                psa_algorithm_t alg)
{
    request_t request = {.key = key, .algorithm = alg};

    return duet_client_open(DUET_CRYPTO_MAC_SIGN_SETUP, &request, &operation->id);
}

psa_status_t psa_mac_verify_setup(psa_mac_operation_t *operation, psa_key_id_t key,
                                  psa_algorithm_t alg)
{
    request_t request = {.key = key, .algorithm = alg};

    return duet_client_open(DUET_CRYPTO_MAC_VERIFY_SETUP, &request, &operation->id);
}

psa_status_t psa_mac_update(psa_mac_operation_t *operation, const uint8_t *input,
                            size_t input_length)
{
    return duet_client_update(DUET_CRYPTO_MAC_UPDATE, &operation->id, input, input_length);
}

psa_status_t psa_mac_sign_finish(psa_mac_operation_t *operation, uint8_t *mac, size_t mac_size,
                                 size_t *mac_length)
{
    return duet_client_finish(DUET_CRYPTO_MAC_SIGN_FINISH, &operation->id, mac, mac_size,
                              mac_length);
}

psa_status_t psa_mac_verify_finish(psa_mac_operation_t *operation, const uint8_t *mac,
                                   size_t mac_length)
{
    return duet_client_verify(DUET_CRYPTO_MAC_VERIFY_FINISH, &operation->id, mac, mac_length);
}

psa_status_t psa_mac_abort(psa_mac_operation_t *operation)
{
    return duet_client_abort(&operation->id);
}

static psa_status_t absorb(enum duet_crypto_function setup, request_t *request,
                           const uint8_t *input, size_t length, unsigned *handle)
{
    psa_status_t status = duet_client_open(setup, request, handle);

    return status == PSA_SUCCESS ? duet_client_update(DUET_CRYPTO_MAC_UPDATE, handle, input, length)
                                 : status;
}

psa_status_t psa_mac_compute(psa_key_id_t key, psa_algorithm_t alg, const uint8_t *input,
                             size_t input_length, uint8_t *mac, size_t mac_size, size_t *mac_length)
{
    request_t request = {.key = key, .algorithm = alg};

    if (input_length <= DUET_CRYPTO_PIECE) {
        request.input[0] = (struct duet_crypto_buffer){input, input_length};
        request.output = (struct duet_crypto_buffer){mac, mac_size};
        return duet_client_ask(DUET_CRYPTO_MAC_COMPUTE, &request, mac_length);
    }

    unsigned handle = 0;
    psa_status_t status =
        absorb(DUET_CRYPTO_MAC_SIGN_SETUP, &request, input, input_length, &handle);

    *mac_length = 0;
    return status == PSA_SUCCESS
               ? duet_client_finish(DUET_CRYPTO_MAC_SIGN_FINISH, &handle, mac, mac_size, mac_length)
               : status;
}

psa_status_t psa_mac_verify(psa_key_id_t key, psa_algorithm_t alg, const uint8_t *input,
                            size_t input_length, const uint8_t *mac, size_t mac_length)
{
    request_t request = {.key = key, .algorithm = alg};

    if (input_length <= DUET_CRYPTO_PIECE) {
        request.input[0] = (struct duet_crypto_buffer){input, input_length};
        request.input[1] = (struct duet_crypto_buffer){mac, mac_length};
        return duet_client_call(DUET_CRYPTO_MAC_VERIFY, &request);
    }

    unsigned handle = 0;
    psa_status_t status =
        absorb(DUET_CRYPTO_MAC_VERIFY_SETUP, &request, input, input_length, &handle);

    return status == PSA_SUCCESS
               ? duet_client_verify(DUET_CRYPTO_MAC_VERIFY_FINISH, &handle, mac, mac_length)
               : status;
}
