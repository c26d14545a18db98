/* SPDX-License-Identifier: Apache-2.0 */
/* The guest's own keys. Only for whoever works for the guest. */
#ifndef DUET_SERVICES_CRYPTO_KEYS_H
#define DUET_SERVICES_CRYPTO_KEYS_H

#include <stdbool.h>

#include <psa/crypto.h>

struct key {
    uint32_t handle; /* the guest's name for it, or 0 while this is free */
    psa_key_id_t id; /* Mbed TLS's */
    uint32_t grant;  /* its bit among the grants, or 0 if it is the guest's own */
};

static inline bool is_persistent_id(uint32_t handle)
{
    return handle >= PSA_KEY_ID_USER_MIN && handle <= PSA_KEY_ID_USER_MAX;
}

/* Returns a handle that is no persistent key's, and recurs only after 2^30 others. */
uint32_t duet_crypto_new_handle(void);

/* Finds a volatile key, or a free place if `handle` is 0. */
struct key *duet_crypto_find_key(uint32_t handle);

/* Each returns the alias of a persistent key, which holds until duet_crypto_drop_aliases(). */
psa_key_id_t duet_crypto_alias_used_key(uint32_t handle);
psa_key_id_t duet_crypto_alias_made_key(uint32_t handle);

/* Takes those keys out of memory. Returns the status of the call that ended with `status`. */
psa_status_t duet_crypto_drop_aliases(psa_status_t status);

psa_status_t duet_crypto_destroy_key(const struct key *key);

/* All the volatile ones. */
void duet_crypto_destroy_keys(void);

#endif
