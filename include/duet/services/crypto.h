/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The cryptography service. Both worlds call the functions of <psa/crypto.h>; this header adds what
 * S-World needs to share a key. docs/crypto.md has the coverage and the limits.
 *
 * In S-World, call from a thread or from main(), and in N-World from any context in kernel mode.
 * In neither, suspend or terminate a thread that is in a call.
 */
#ifndef DUET_SERVICES_CRYPTO_H
#define DUET_SERVICES_CRYPTO_H

#include <psa/crypto.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef DUET_WORLD_SECURE

/** This identifier and the next are the service's. S-World cannot store a key under either. */
#define DUET_CRYPTO_RESERVED_ID ((psa_key_id_t)0x3fffff00)

/**
 * Lets the guest use `key` under the identifier `id`, for `usage` and `algorithm` only. To the
 * guest it is a read-only persistent key, which outlasts restarts. The grant is a copy: `key` needs
 * PSA_KEY_USAGE_COPY, and destroying it does not end the grant.
 *
 * S-World, from a thread or from main(), after psa_crypto_init(). Returns PSA_SUCCESS or:
 *
 * PSA_ERROR_INVALID_ARGUMENT     `id` is outside PSA_KEY_ID_USER_MIN to PSA_KEY_ID_USER_MAX, or the
 *                                key's policy does not allow `algorithm`.
 * PSA_ERROR_INVALID_HANDLE       There is no such key.
 * PSA_ERROR_NOT_PERMITTED        The key's policy lacks PSA_KEY_USAGE_COPY or part of `usage`.
 * PSA_ERROR_ALREADY_EXISTS       `id` is granted already.
 * PSA_ERROR_INSUFFICIENT_MEMORY  There are DUET_CRYPTO_GRANTS grants, or the arena is full.
 * PSA_ERROR_BAD_STATE            Before psa_crypto_init(), or from an ISR.
 */
psa_status_t duet_crypto_grant(psa_key_id_t id, psa_key_id_t key, psa_key_usage_t usage,
                               psa_algorithm_t algorithm);

/**
 * Ends a grant, and the guest's multi-part operations that use it. It does not wait for the guest:
 * a call in progress finishes with the key, which is wiped as that call returns.
 *
 * Contexts as for duet_crypto_grant(). Returns PSA_SUCCESS, PSA_ERROR_INVALID_HANDLE if `id` is not
 * granted, or PSA_ERROR_BAD_STATE from an ISR.
 */
psa_status_t duet_crypto_revoke(psa_key_id_t id);

#endif

#ifdef __cplusplus
}
#endif

#endif
