/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The guest's own keys. It never learns Mbed TLS's identifiers, which are reused at once and which
 * S-World's keys share.
 */
#include "internal.h"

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

psa_status_t duet_crypto_destroy_key(uint32_t handle)
{
    struct key *key = duet_crypto_find_key(handle);
    psa_status_t status = psa_destroy_key(key->id);

    if (status == PSA_SUCCESS) {
        *key = (struct key){0};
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
