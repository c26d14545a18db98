/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Mbed TLS has one range of identifiers for persistent keys, and each world has all of PSA's. So it
 * knows a key of the guest's only for the length of one call, under an alias.
 */
#ifndef DUET_SERVICES_MBEDTLS_ALIASES_H
#define DUET_SERVICES_MBEDTLS_ALIASES_H

#include <duet/services/crypto.h>

enum duet_alias {
    DUET_ALIAS_USED, /* the key that the call names */
    DUET_ALIAS_MADE, /* the key that it makes */
    DUET_ALIASES,
};

#define DUET_ALIAS_ID(alias) (DUET_CRYPTO_RESERVED_ID + (alias))

/* Only for whoever works for the guest. */
struct duet_crypto_aliases {
    psa_key_id_t guest_id[DUET_ALIASES]; /* or 0 */
    psa_status_t refusal;                /* why the store took no key; Mbed TLS does not say */
};

extern struct duet_crypto_aliases duet_crypto_aliases;

#endif
