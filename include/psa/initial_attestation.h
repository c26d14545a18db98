/* SPDX-License-Identifier: Apache-2.0 */
/*
 * PSA Initial Attestation, for an image with duet_use_attestation(). The token is that of RFC 9783,
 * and describes the guest that is running.
 *
 * In S-World, call from a thread or from main(). In N-World, call from privilege ring 0. Either may
 * return:
 *
 * PSA_ERROR_INVALID_ARGUMENT       The challenge has none of the three sizes, or a buffer is not
 *                                  the caller's to use.
 * PSA_ERROR_SERVICE_FAILURE        No guest is running, or duet_guest_check() has not measured it.
 * PSA_ERROR_COMMUNICATION_FAILURE  In N-World: the secure image lacks the service.
 */
#ifndef PSA_INITIAL_ATTESTATION_H
#define PSA_INITIAL_ATTESTATION_H

#include <stddef.h>
#include <stdint.h>

#include <psa/error.h>

#ifdef __cplusplus
extern "C" {
#endif

#define PSA_INITIAL_ATTEST_API_VERSION_MAJOR 2
#define PSA_INITIAL_ATTEST_API_VERSION_MINOR 0

#define PSA_INITIAL_ATTEST_CHALLENGE_SIZE_32 (32u)
#define PSA_INITIAL_ATTEST_CHALLENGE_SIZE_48 (48u)
#define PSA_INITIAL_ATTEST_CHALLENGE_SIZE_64 (64u)

#define PSA_INITIAL_ATTEST_MAX_TOKEN_SIZE (400u)

/**
 * Makes a signed token that holds the challenge. A call that fails writes nothing.
 * PSA_ERROR_BUFFER_TOO_SMALL; PSA_ERROR_INVALID_ARGUMENT for a buffer of no bytes at all; or an
 * error of <psa/crypto.h> if the signature cannot be made.
 */
psa_status_t psa_initial_attest_get_token(const uint8_t *auth_challenge, size_t challenge_size,
                                          uint8_t *token_buf, size_t token_buf_size,
                                          size_t *token_size);

/** Gives the exact size of the caller's tokens, for as long as this guest runs. */
psa_status_t psa_initial_attest_get_token_size(size_t challenge_size, size_t *token_size);

#ifdef __cplusplus
}
#endif

#endif
