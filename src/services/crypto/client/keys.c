/* SPDX-License-Identifier: Apache-2.0 */
/* Start-up, random numbers and keys. */
#include "../attributes.h"
#include "client.h"

psa_status_t psa_crypto_init(void)
{
    return duet_client_call(DUET_CRYPTO_INIT, &(request_t){0});
}

/* Ends the guest's volatile keys and its operations. */
void mbedtls_psa_crypto_free(void)
{
    duet_client_call(DUET_CRYPTO_FREE, &(request_t){0});
}

/* These two ask whether the drivers are ready, not which algorithms they have. */
int psa_can_do_hash(psa_algorithm_t hash_alg)
{
    (void)hash_alg;
    return psa_crypto_init() == PSA_SUCCESS;
}

int psa_can_do_cipher(psa_key_type_t key_type, psa_algorithm_t cipher_alg)
{
    (void)key_type;
    (void)cipher_alg;
    return psa_crypto_init() == PSA_SUCCESS;
}

psa_status_t psa_generate_random(uint8_t *output, size_t output_size)
{
    return duet_client_call(DUET_CRYPTO_GENERATE_RANDOM, WITH_OUTPUT(output, output_size));
}

void psa_reset_key_attributes(psa_key_attributes_t *attributes)
{
    *attributes = psa_key_attributes_init();
}

psa_status_t psa_import_key(const psa_key_attributes_t *attributes, const uint8_t *data,
                            size_t data_length, psa_key_id_t *key)
{
    request_t request = {.input = {{data, data_length}}};

    return duet_client_make_key(DUET_CRYPTO_IMPORT_KEY, &request, attributes, key);
}

psa_status_t psa_generate_key(const psa_key_attributes_t *attributes, psa_key_id_t *key)
{
    return duet_client_make_key(DUET_CRYPTO_GENERATE_KEY, &(request_t){0}, attributes, key);
}

psa_status_t psa_copy_key(psa_key_id_t source_key, const psa_key_attributes_t *attributes,
                          psa_key_id_t *target_key)
{
    request_t request = {.key = source_key};

    return duet_client_make_key(DUET_CRYPTO_COPY_KEY, &request, attributes, target_key);
}

psa_status_t psa_get_key_attributes(psa_key_id_t key, psa_key_attributes_t *attributes)
{
    request_t request = {.key = key};
    psa_status_t status = duet_client_call(DUET_CRYPTO_GET_KEY_ATTRIBUTES, &request);

    *attributes = attributes_unpack(&request.reply.attributes);
    return status;
}

psa_status_t psa_export_key(psa_key_id_t key, uint8_t *data, size_t data_size, size_t *data_length)
{
    request_t request = {.key = key, .output = {data, data_size}};

    return duet_client_ask(DUET_CRYPTO_EXPORT_KEY, &request, data_length);
}

psa_status_t psa_export_public_key(psa_key_id_t key, uint8_t *data, size_t data_size,
                                   size_t *data_length)
{
    request_t request = {.key = key, .output = {data, data_size}};

    return duet_client_ask(DUET_CRYPTO_EXPORT_PUBLIC_KEY, &request, data_length);
}

/* No persistent key stays in memory after a call, so this only tells whether the key exists. */
psa_status_t psa_purge_key(psa_key_id_t key)
{
    return duet_client_call(DUET_CRYPTO_GET_KEY_ATTRIBUTES, &(request_t){.key = key});
}

psa_status_t psa_destroy_key(psa_key_id_t key)
{
    return key ? duet_client_call(DUET_CRYPTO_DESTROY_KEY, &(request_t){.key = key}) : PSA_SUCCESS;
}

psa_status_t psa_open_key(psa_key_id_t key, psa_key_handle_t *handle)
{
    psa_status_t status = psa_purge_key(key);

    *handle = status == PSA_SUCCESS ? key : PSA_KEY_HANDLE_INIT;
    return status == PSA_ERROR_INVALID_HANDLE ? PSA_ERROR_DOES_NOT_EXIST : status;
}

/* Closing a volatile key destroys it. */
psa_status_t psa_close_key(psa_key_handle_t handle)
{
    return handle >= PSA_KEY_ID_USER_MIN && handle <= PSA_KEY_ID_USER_MAX ? psa_purge_key(handle)
                                                                          : psa_destroy_key(handle);
}
