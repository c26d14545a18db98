/* SPDX-License-Identifier: Apache-2.0 */
/* An operation's state stays here; the guest holds a handle. */
#include "operations.h"

#include <mbedtls/platform_util.h>

#include "keys.h"

/* A free one is all zero, which is also PSA's initial state. */
static struct operation operations[DUET_CRYPTO_GUEST_OPERATIONS];

#define END (operations + DUET_CRYPTO_GUEST_OPERATIONS)

static struct operation *find(uint32_t handle)
{
    for (struct operation *operation = operations; operation < END; operation++) {
        if (operation->handle == handle) {
            return operation;
        }
    }
    return NULL;
}

struct operation *duet_crypto_open_operation(enum kind kind)
{
    struct operation *operation = find(0);

    if (operation) {
        operation->handle = duet_crypto_new_handle();
        operation->kind = kind;
    }
    return operation;
}

struct operation *duet_crypto_find_operation(uint32_t handle)
{
    return handle ? find(handle) : NULL;
}

void duet_crypto_close_operation(struct operation *operation)
{
    if (operation->kind == HASH) {
        psa_hash_abort(&operation->hash);
    } else if (operation->kind == MAC) {
        psa_mac_abort(&operation->mac);
    } else if (operation->kind == CIPHER) {
        psa_cipher_abort(&operation->cipher);
    } else if (operation->kind == AEAD) {
        psa_aead_abort(&operation->aead);
    } else if (operation->kind == DERIVATION) {
        psa_key_derivation_abort(&operation->derivation);
    }
    mbedtls_platform_zeroize(operation, sizeof *operation);
}

void duet_crypto_close_operations(void)
{
    for (struct operation *operation = operations; operation < END; operation++) {
        duet_crypto_close_operation(operation);
    }
}

void duet_crypto_close_operations_of(uint32_t grant)
{
    for (struct operation *operation = operations; operation < END; operation++) {
        if (operation->grants & grant) {
            duet_crypto_close_operation(operation);
        }
    }
}
