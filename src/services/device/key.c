/* SPDX-License-Identifier: Apache-2.0 */
/* The one-step derivation of NIST SP 800-56C, with SHA-256. */
#include "key.h"

#include <mbedtls/platform_util.h>
#include <mbedtls/sha256.h>

#include <duet/flash.h>

bool duet_device_derive(duet_key_purpose_t purpose, uint8_t key[DUET_DERIVED_KEY_SIZE])
{
    struct {
        uint8_t counter[4], secret[DUET_DEVICE_KEY_SIZE], info[5];
    } input = {.counter = {0, 0, 0, 1}, .info = {'D', 'u', 'e', 't', (uint8_t)purpose}};

    duet_board_device_key(input.secret);

    bool derived = !mbedtls_sha256((const uint8_t *)&input, sizeof input, key, 0);

    mbedtls_platform_zeroize(&input, sizeof input);
    return derived;
}
