/* SPDX-License-Identifier: Apache-2.0 */
/* The ways to make a key with parameters. Only RSA, which the service lacks, has any. */
#include <psa/crypto.h>

static psa_status_t refuse(psa_key_id_t *key)
{
    *key = PSA_KEY_ID_NULL;
    return PSA_ERROR_INVALID_ARGUMENT;
}

psa_status_t psa_generate_key_custom(const psa_key_attributes_t *attributes,
                                     const psa_custom_key_parameters_t *custom,
                                     const uint8_t *custom_data, size_t custom_data_length,
                                     psa_key_id_t *key)
{
    (void)custom_data;
    return custom->flags || custom_data_length ? refuse(key) : psa_generate_key(attributes, key);
}

psa_status_t psa_generate_key_ext(const psa_key_attributes_t *attributes,
                                  const psa_key_production_parameters_t *params,
                                  size_t params_data_length, psa_key_id_t *key)
{
    return params->flags || params_data_length ? refuse(key) : psa_generate_key(attributes, key);
}

psa_status_t psa_key_derivation_output_key_custom(const psa_key_attributes_t *attributes,
                                                  psa_key_derivation_operation_t *operation,
                                                  const psa_custom_key_parameters_t *custom,
                                                  const uint8_t *custom_data,
                                                  size_t custom_data_length, psa_key_id_t *key)
{
    (void)custom_data;
    return custom->flags || custom_data_length
               ? refuse(key)
               : psa_key_derivation_output_key(attributes, operation, key);
}

psa_status_t psa_key_derivation_output_key_ext(const psa_key_attributes_t *attributes,
                                               psa_key_derivation_operation_t *operation,
                                               const psa_key_production_parameters_t *params,
                                               size_t params_data_length, psa_key_id_t *key)
{
    return params->flags || params_data_length
               ? refuse(key)
               : psa_key_derivation_output_key(attributes, operation, key);
}
