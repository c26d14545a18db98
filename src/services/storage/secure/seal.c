/* SPDX-License-Identifier: Apache-2.0 */
/* AES-256-GCM from below Mbed TLS's PSA layer, since that layer keeps its keys in this store. */
#include "seal.h"

#include <mbedtls/gcm.h>
#include <mbedtls/platform_util.h>

#include "services/device/key.h"

static mbedtls_gcm_context gcm;

bool duet_seal_begin(void)
{
    uint8_t key[DUET_DERIVED_KEY_SIZE];

    mbedtls_gcm_init(&gcm);

    bool ready = duet_device_derive(DUET_KEY_FOR_STORAGE, key) &&
                 !mbedtls_gcm_setkey(&gcm, MBEDTLS_CIPHER_ID_AES, key, 8 * sizeof key);

    mbedtls_platform_zeroize(key, sizeof key);
    return ready;
}

void duet_seal_end(void)
{
    mbedtls_gcm_free(&gcm);
}

bool duet_seal(duet_seal_part_t part, uint32_t stamp, void *bytes, uint32_t size,
               uint8_t tag[DUET_SEAL_TAG_SIZE])
{
    const uint32_t nonce[3] = {stamp, part, 0};
    uint32_t secret = part == DUET_SEAL_DATA ? size : 0;

    return !mbedtls_gcm_crypt_and_tag(&gcm, MBEDTLS_GCM_ENCRYPT, secret, (const uint8_t *)nonce,
                                      sizeof nonce, bytes, size - secret, bytes, bytes,
                                      DUET_SEAL_TAG_SIZE, tag);
}

bool duet_unseal(duet_seal_part_t part, uint32_t stamp, void *bytes, uint32_t size,
                 const uint8_t tag[DUET_SEAL_TAG_SIZE])
{
    const uint32_t nonce[3] = {stamp, part, 0};
    uint32_t secret = part == DUET_SEAL_DATA ? size : 0;

    return !mbedtls_gcm_auth_decrypt(&gcm, secret, (const uint8_t *)nonce, sizeof nonce, bytes,
                                     size - secret, tag, DUET_SEAL_TAG_SIZE, bytes, bytes);
}

void duet_seal_wipe(void *bytes, uint32_t size)
{
    mbedtls_platform_zeroize(bytes, size);
}
