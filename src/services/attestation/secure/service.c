/* SPDX-License-Identifier: Apache-2.0 */
/* Tokens for either world. */
#include <string.h>

#include <duet/buffer.h>
#include <duet/cache.h>
#include <duet/long_service.h>

#include "../abi.h"
#include "services/device/access.h"
#include "services/device/flash.h"
#include "services/mbedtls/secure/arena.h"
#include "signer.h"
#include "token.h"

/* PSA gives secure callers positive numbers, and the others negative ones. */
enum {
    CLIENT_SECURE = 1,
    CLIENT_GUEST = -1,
};

enum {
    LIFECYCLE_PROVISIONING = 0x2000,
    LIFECYCLE_SECURED = 0x3000,
};

/* duet_use_attestation() writes this. */
extern const uint8_t duet_implementation_id[HASH_SIZE];

bool duet_attestation_is_provisioned(void)
{
    return duet_board_counter(DUET_COUNTER_LIFECYCLE);
}

psa_status_t duet_attestation_end_provisioning(void)
{
    if (!duet_flash_lock()) {
        return PSA_ERROR_BAD_STATE;
    }

    bool ended = duet_counter_reach(DUET_COUNTER_LIFECYCLE, 1);

    duet_flash_unlock();
    return ended ? PSA_SUCCESS : PSA_ERROR_HARDWARE_FAILURE;
}

/* All that decides the token's size, which it gives. */
static psa_status_t gather(struct duet_claims *claims, int32_t client, size_t challenge_size,
                           size_t *size)
{
    *claims = (struct duet_claims){
        .nonce_size = challenge_size,
        .client = client,
        .lifecycle = duet_attestation_is_provisioned() ? LIFECYCLE_SECURED : LIFECYCLE_PROVISIONING,
        .implementation = duet_implementation_id,
    };
    if (!size || (challenge_size != PSA_INITIAL_ATTEST_CHALLENGE_SIZE_32 &&
                  challenge_size != PSA_INITIAL_ATTEST_CHALLENGE_SIZE_48 &&
                  challenge_size != PSA_INITIAL_ATTEST_CHALLENGE_SIZE_64)) {
        return PSA_ERROR_INVALID_ARGUMENT;
    }
    if (!duet_measurement_get(&claims->guest)) {
        return PSA_ERROR_SERVICE_FAILURE;
    }
    *size = duet_token_encode(NULL, claims, NULL);
    return PSA_SUCCESS;
}

/* Not inlined, so that its buffer has left the stack before the signature needs that. */
static __attribute__((noinline)) bool digest(struct duet_claims *claims, const uint8_t *key,
                                             uint8_t hash[HASH_SIZE])
{
    uint8_t part[PSA_INITIAL_ATTEST_MAX_TOKEN_SIZE];

    return duet_verify_sha256(key, DUET_ATTESTATION_KEY_SIZE, claims->key_hash) &&
           duet_verify_sha256(part, duet_token_encode_signed_part(part, claims), hash);
}

/* Reads the challenge once. Writes `token` only to succeed, and never reads it. */
static psa_status_t attest(int32_t client, const uint8_t *challenge, size_t challenge_size,
                           uint8_t *token, size_t room, size_t *size)
{
    struct duet_claims claims;
    uint8_t nonce[PSA_INITIAL_ATTEST_CHALLENGE_SIZE_64], key[DUET_ATTESTATION_KEY_SIZE];
    uint8_t hash[HASH_SIZE], signature[SIGNATURE_SIZE];
    size_t needed;
    psa_status_t status = gather(&claims, client, challenge_size, &needed);

    if (status != PSA_SUCCESS) {
        return status;
    }
    if (!challenge || !token || !room || !size) {
        return PSA_ERROR_INVALID_ARGUMENT;
    }
    if (room < needed) {
        return PSA_ERROR_BUFFER_TOO_SMALL;
    }
    claims.nonce = memcpy(nonce, challenge, challenge_size);
    status = duet_attestation_public_key(key);
    if (status == PSA_SUCCESS) {
        status = digest(&claims, key, hash) ? duet_attestation_sign(hash, signature)
                                            : PSA_ERROR_GENERIC_ERROR;
    }
    if (status == PSA_SUCCESS) {
        *size = duet_token_encode(token, &claims, signature);
    }
    return status;
}

psa_status_t psa_initial_attest_get_token(const uint8_t *auth_challenge, size_t challenge_size,
                                          uint8_t *token_buf, size_t token_buf_size,
                                          size_t *token_size)
{
    return attest(CLIENT_SECURE, auth_challenge, challenge_size, token_buf, token_buf_size,
                  token_size);
}

psa_status_t psa_initial_attest_get_token_size(size_t challenge_size, size_t *token_size)
{
    struct duet_claims claims;

    return gather(&claims, CLIENT_SECURE, challenge_size, token_size);
}

static psa_status_t reply(psa_status_t status, duet_guest_ptr_t to, const size_t *size)
{
    return status != PSA_SUCCESS || duet_copy_to_guest(to, size, sizeof *size) == DUET_OK
               ? status
               : PSA_ERROR_INVALID_ARGUMENT;
}

DUET_LONG_SERVICE(duet_get_token, duet_guest_ptr_t challenge, uint32_t challenge_size,
                  duet_guest_ptr_t token, uint32_t room, duet_guest_ptr_t token_size)
{
    size_t size;

    if (!duet_guest_can_read(challenge, challenge_size) || !duet_guest_can_write(token, room) ||
        !duet_guest_can_write(token_size, sizeof size)) {
        return PSA_ERROR_INVALID_ARGUMENT;
    }

    const uint8_t *from = (const uint8_t *)(uintptr_t)challenge.address;
    uint8_t *to = (uint8_t *)(uintptr_t)token.address;

    duet_cache_flush(from, challenge_size);
    duet_cache_flush(to, room);

    /* The guest can keep this parked for ever, so it must not hold secure threads' memory. */
    bool began = duet_crypto_begin_guest_work();
    psa_status_t status = attest(CLIENT_GUEST, from, challenge_size, to, room, &size);

    duet_cache_clean(to, room);
    if (began) {
        duet_crypto_end_guest_work();
    }
    return reply(status, token_size, &size);
}

DUET_SERVICE(duet_get_token_size, uint32_t challenge_size, duet_guest_ptr_t token_size)
{
    struct duet_claims claims;
    size_t size;

    return reply(gather(&claims, CLIENT_GUEST, challenge_size, &size), token_size, &size);
}
