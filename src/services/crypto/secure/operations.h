/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The guest's multi-part operations. They belong to the service between duet_crypto_enter() and
 * duet_crypto_leave(), and to whoever holds duet_keys_lock at other times.
 */
#ifndef DUET_SERVICES_CRYPTO_OPERATIONS_H
#define DUET_SERVICES_CRYPTO_OPERATIONS_H

#include <psa/crypto.h>

enum kind {
    NO_OPERATION,
    HASH,
    MAC,
    CIPHER,
    AEAD,
    DERIVATION,
};

struct operation {
    uint32_t handle; /* 0 while this is free */
    enum kind kind;
    uint32_t grants; /* the bits of those that it has absorbed */
    union {
        psa_hash_operation_t hash;
        psa_mac_operation_t mac;
        psa_cipher_operation_t cipher;
        psa_aead_operation_t aead;
        psa_key_derivation_operation_t derivation;
    };
};

/* Returns NULL if the quota is used up. */
struct operation *duet_crypto_open_operation(enum kind kind);

/* Returns NULL unless `handle` is open. */
struct operation *duet_crypto_find_operation(uint32_t handle);

/* Also for one that a function keeps on its stack. */
void duet_crypto_close_operation(struct operation *operation);

void duet_crypto_close_operations(void);

void duet_crypto_close_operations_of(uint32_t grant);

#endif
