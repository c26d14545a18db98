/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The guest never learns Mbed TLS's identifiers, which are reused at once and which S-World shares.
 */
#include "keys.h"

#include "services/mbedtls/secure/aliases.h"

static struct key keys[DUET_CRYPTO_GUEST_KEYS];

uint32_t duet_crypto_new_handle(void)
{
    static uint32_t serial;

    return PSA_KEY_ID_VENDOR_MIN | (serial++ & (PSA_KEY_ID_VENDOR_MAX - PSA_KEY_ID_VENDOR_MIN));
}

struct key *duet_crypto_find_key(uint32_t handle)
{
    for (struct key *key = keys; key < keys + DUET_CRYPTO_GUEST_KEYS; key++) {
        if (key->handle == handle) {
            return key;
        }
    }
    return NULL;
}

psa_key_id_t duet_crypto_alias_used_key(uint32_t handle)
{
    duet_crypto_aliases.guest_id[DUET_ALIAS_USED] = handle;
    return DUET_ALIAS_ID(DUET_ALIAS_USED);
}

psa_key_id_t duet_crypto_alias_made_key(uint32_t handle)
{
    duet_crypto_aliases.guest_id[DUET_ALIAS_MADE] = handle;
    return DUET_ALIAS_ID(DUET_ALIAS_MADE);
}

psa_status_t duet_crypto_drop_aliases(psa_status_t status)
{
    psa_status_t refusal = duet_crypto_aliases.refusal;

    for (uint32_t alias = 0; alias < DUET_ALIASES; alias++) {
        if (duet_crypto_aliases.guest_id[alias]) {
            psa_purge_key(DUET_ALIAS_ID(alias));
            duet_crypto_aliases.guest_id[alias] = 0;
        }
    }
    duet_crypto_aliases.refusal = PSA_SUCCESS;
    return refusal != PSA_SUCCESS ? refusal : status;
}

psa_status_t duet_crypto_destroy_key(const struct key *key)
{
    struct key *place = duet_crypto_find_key(key->handle);
    psa_status_t status = psa_destroy_key(key->id);

    if (status == PSA_SUCCESS && place) {
        *place = (struct key){0};
    }
    return status;
}

void duet_crypto_destroy_keys(void)
{
    for (struct key *key = keys; key < keys + DUET_CRYPTO_GUEST_KEYS; key++) {
        psa_destroy_key(key->id);
        *key = (struct key){0};
    }
}
