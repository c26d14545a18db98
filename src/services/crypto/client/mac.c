/* SPDX-License-Identifier: Apache-2.0 */
/* Message authentication codes. */
#include "client.h"

psa_status_t psa_mac_compute(psa_key_id_t key, psa_algorithm_t alg, const uint8_t *input,
                             size_t input_length, uint8_t *mac, size_t mac_size, size_t *mac_length)
{
    request_t request = {
        .key = key,
        .algorithm = alg,
        .input = {{input, input_length}},
        .output = {mac, mac_size},
    };

    return duet_client_ask(DUET_CRYPTO_MAC_COMPUTE, &request, mac_length);
}

psa_status_t psa_mac_verify(psa_key_id_t key, psa_algorithm_t alg, const uint8_t *input,
                            size_t input_length, const uint8_t *mac, size_t mac_length)
{
    request_t request = {
        .key = key,
        .algorithm = alg,
        .input = {{input, input_length}, {mac, mac_length}},
    };

    return duet_client_call(DUET_CRYPTO_MAC_VERIFY, &request);
}

psa_status_t psa_mac_sign_setup(psa_mac_operation_t *operation, psa_key_id_t key,
                                psa_algorithm_t alg)
{
    return duet_client_open(DUET_CRYPTO_MAC_SIGN_SETUP, &operation->handle, WITH_KEY(key, alg));
}

psa_status_t psa_mac_verify_setup(psa_mac_operation_t *operation, psa_key_id_t key,
                                  psa_algorithm_t alg)
{
    return duet_client_open(DUET_CRYPTO_MAC_VERIFY_SETUP, &operation->handle, WITH_KEY(key, alg));
}

psa_status_t psa_mac_update(psa_mac_operation_t *operation, const uint8_t *input,
                            size_t input_length)
{
    return duet_client_step(DUET_CRYPTO_MAC_UPDATE, &operation->handle,
                            WITH_INPUT(input, input_length), NULL);
}

psa_status_t psa_mac_sign_finish(psa_mac_operation_t *operation, uint8_t *mac, size_t mac_size,
                                 size_t *mac_length)
{
    return duet_client_finish(DUET_CRYPTO_MAC_SIGN_FINISH, &operation->handle,
                              WITH_OUTPUT(mac, mac_size), mac_length);
}

psa_status_t psa_mac_verify_finish(psa_mac_operation_t *operation, const uint8_t *mac,
                                   size_t mac_length)
{
    return duet_client_finish(DUET_CRYPTO_MAC_VERIFY_FINISH, &operation->handle,
                              WITH_INPUT(mac, mac_length), NULL);
}

psa_status_t psa_mac_abort(psa_mac_operation_t *operation)
{
    return duet_client_abort(&operation->handle);
}
