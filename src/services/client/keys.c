/* SPDX-License-Identifier: Apache-2.0 */
/* Start-up, random numbers and keys. */
#include "../attributes.h"
#include "client.h"

psa_status_t psa_crypto_init(void)
{
    return duet_client_call(DUET_CRYPTO_INIT, &(request_t){0});
}

psa_status_t psa_generate_random(uint8_t *output, size_t output_size)
{
    return duet_client_fill(DUET_CRYPTO_GENERATE_RANDOM, 0, output, output_size);
}

void psa_reset_key_attributes(psa_key_attributes_t *attributes)
{
    *attributes = psa_key_attributes_init();
}

/* Mbed TLS's psa_set_key_type() refers to this. No supported type has domain parameters. */
psa_status_t psa_set_key_domain_parameters(psa_key_attributes_t *attributes, psa_key_type_t type,
                                           const uint8_t *data, size_t data_length)
{
    (void)data;
    attributes->core.type = type;
    return data_length ? PSA_ERROR_NOT_SUPPORTED : PSA_SUCCESS;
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

/* No key has a copy to purge, so this only tells whether the key exists. */
psa_status_t psa_purge_key(psa_key_id_t key)
{
    return duet_client_call(DUET_CRYPTO_GET_KEY_ATTRIBUTES, &(request_t){.key = key});
}

psa_status_t psa_destroy_key(psa_key_id_t key)
{
    return key ? duet_client_call(DUET_CRYPTO_DESTROY_KEY, &(request_t){.key = key}) : PSA_SUCCESS;
}
