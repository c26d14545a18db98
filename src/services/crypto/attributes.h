/* SPDX-License-Identifier: Apache-2.0 */
/* Key attributes between PSA's form and the request's. For both worlds. */
#ifndef DUET_SERVICES_ATTRIBUTES_H
#define DUET_SERVICES_ATTRIBUTES_H

#include <duet/services/crypto_abi.h>
#include <psa/crypto.h>

static inline struct duet_crypto_attributes attributes_pack(const psa_key_attributes_t *attributes)
{
    return (struct duet_crypto_attributes){
        .type = psa_get_key_type(attributes),
        .bits = (uint16_t)psa_get_key_bits(attributes),
        .lifetime = psa_get_key_lifetime(attributes),
        .id = psa_get_key_id(attributes),
        .usage = psa_get_key_usage_flags(attributes),
        .algorithm = psa_get_key_algorithm(attributes),
        .second_algorithm = psa_get_key_enrollment_algorithm(attributes),
    };
}

static inline psa_key_attributes_t attributes_unpack(const struct duet_crypto_attributes *packed)
{
    psa_key_attributes_t attributes = PSA_KEY_ATTRIBUTES_INIT;

    psa_set_key_type(&attributes, packed->type);
    psa_set_key_bits(&attributes, packed->bits);
    /* The setters of these two each change the other. */
    attributes.MBEDTLS_PRIVATE(lifetime) = packed->lifetime;
    attributes.MBEDTLS_PRIVATE(id) = packed->id;
    psa_set_key_usage_flags(&attributes, packed->usage);
    psa_set_key_algorithm(&attributes, packed->algorithm);
    psa_set_key_enrollment_algorithm(&attributes, packed->second_algorithm);
    return attributes;
}

#endif
