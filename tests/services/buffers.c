/* SPDX-License-Identifier: Apache-2.0 */
/* Buffers and requests that are wrong, or that change during the call. */
#include <duet/board.h>
#include <duet/services/crypto_abi.h>

#include "control.h"
#include "support.h"

#define AT(address) ((uint8_t *)(uintptr_t)(address))

static struct bytes out, nonce = {.size = 12};
static psa_key_id_t aes;

static void bad_addresses_are_refused(void)
{
    static const uint32_t addresses[] = {
        0,
        DUET_ROM_BASE,
        DUET_RAM_BASE,
        DUET_SECURE_DEVICES_BASE,
        DUET_NORMAL_DEVICES_BASE,
        DUET_GUEST_RAM_BASE - 1,
        DUET_GUEST_RAM_BASE + DUET_GUEST_RAM_SIZE - 31,
        0xfffffff0,
    };
    psa_key_attributes_t attributes = describe(PSA_KEY_TYPE_RAW_DATA, 0, PSA_KEY_USAGE_EXPORT, 0);
    const psa_status_t refused = PSA_ERROR_INVALID_ARGUMENT;
    psa_key_id_t key;

    for (size_t i = 0; i < sizeof addresses / sizeof *addresses; i++) {
        uint8_t *bad = AT(addresses[i]);

        CHECK_EQ(psa_import_key(&attributes, bad, 32, &key), refused);
        CHECK_EQ(psa_generate_random(bad, 32), refused);
        CHECK_EQ(psa_hash_compute(SHA256, NULL, 0, bad, 32, &out.size), refused);
        CHECK_EQ(psa_aead_encrypt(aes, PSA_ALG_GCM, bad, 32, NULL, 0, NULL, 0, OUT(out)), refused);
        CHECK_EQ(psa_aead_encrypt(aes, PSA_ALG_GCM, IN(nonce), bad, 32, NULL, 0, OUT(out)),
                 refused);
        CHECK_EQ(psa_aead_encrypt(aes, PSA_ALG_GCM, IN(nonce), NULL, 0, bad, 32, OUT(out)),
                 refused);
        CHECK_EQ(duet_crypto_call(DUET_CRYPTO_INIT, bad), refused);
    }
    CHECK_EQ(
        psa_aead_encrypt(aes, PSA_ALG_GCM, IN(nonce), out.data, SIZE_MAX - 11, NULL, 0, OUT(out)),
        refused);

    /* The store may be read and not written. */
    OK(psa_hash_compute(SHA256, AT(DUET_GUEST_STORE_BASE), 32, OUT(out)));
    CHECK_EQ(psa_generate_random(AT(DUET_GUEST_STORE_BASE), 32), refused);
    CHECK_EQ(duet_crypto_call(DUET_CRYPTO_FUNCTIONS, &out), PSA_ERROR_NOT_SUPPORTED);
}

static psa_status_t decrypt(const struct bytes *sealed)
{
    memset(out.data, 0xee, sizeof out.data);

    psa_status_t status =
        psa_aead_decrypt(aes, PSA_ALG_GCM, IN(nonce), NULL, 0, IN(*sealed), OUT(out));

    if (status != PSA_SUCCESS) {
        CHECK_EQ(status, PSA_ERROR_INVALID_SIGNATURE);
        CHECK_EQ(out.size, 0);
        CHECK(is_filled(out.data, sizeof out.data, 0xee));
    }
    return status;
}

static void failed_decryption_writes_nothing(void)
{
    struct bytes plain = series(1, 1, 20), sealed;

    OK(psa_aead_encrypt(aes, PSA_ALG_GCM, IN(nonce), NULL, 0, IN(plain), OUT(sealed)));
    for (size_t i = 0; i < sealed.size; i++) {
        sealed.data[i] ^= 0x10;
        CHECK(decrypt(&sealed) != PSA_SUCCESS);
        sealed.data[i] ^= 0x10;
    }
}

static void changing_ciphertext_is_never_accepted_as_other_plaintext(void)
{
    struct bytes plain = series(1, 1, 16), sealed;
    unsigned accepted = 0;

    OK(psa_aead_encrypt(aes, PSA_ALG_GCM, IN(nonce), NULL, 0, IN(plain), OUT(sealed)));
    secure_flip(sealed.data, 1);
    for (int i = 0; i < 500; i++) {
        if (decrypt(&sealed) == PSA_SUCCESS) {
            accepted++;
            CHECK(same(out, plain));
        }
    }
    secure_flip(NULL, 0);
    CHECK(accepted > 100 && accepted < 400);
}

static void changing_request_cannot_read_secure_memory(void)
{
    static uint8_t zeros[32];
    struct bytes expected;
    struct duet_crypto_request request = {
        .algorithm = SHA256, .input = {{zeros, sizeof zeros}}, .output = {out.data, 32}};
    unsigned accepted = 0;

    OK(psa_hash_compute(SHA256, zeros, sizeof zeros, OUT(expected)));
    secure_flip(&request.input[0].data, (uintptr_t)zeros ^ DUET_ROM_BASE);
    for (int i = 0; i < 500; i++) {
        psa_status_t status = duet_crypto_call(DUET_CRYPTO_HASH_COMPUTE, &request);

        accepted += status == PSA_SUCCESS;
        CHECK(status == PSA_SUCCESS ? !memcmp(out.data, expected.data, 32)
                                    : status == PSA_ERROR_INVALID_ARGUMENT);
    }
    secure_flip(NULL, 0);
    CHECK(accepted > 100 && accepted < 400);
}

static void operation_is_not_taken_for_another_kind(void)
{
    psa_hash_operation_t hash = PSA_HASH_OPERATION_INIT;
    psa_key_derivation_operation_t derivation = PSA_KEY_DERIVATION_OPERATION_INIT;

    OK(psa_hash_setup(&hash, SHA256));
    OK(psa_key_derivation_setup(&derivation, HKDF));

    struct duet_crypto_request request = {.operation = hash.handle, .value = derivation.handle};

    CHECK_EQ(duet_crypto_call(DUET_CRYPTO_DERIVATION_GET_CAPACITY, &request), PSA_ERROR_BAD_STATE);
    CHECK_EQ(duet_crypto_call(DUET_CRYPTO_MAC_UPDATE, &request), PSA_ERROR_BAD_STATE);
    CHECK_EQ(duet_crypto_call(DUET_CRYPTO_HASH_CLONE, &request), PSA_ERROR_BAD_STATE);
    OK(psa_hash_abort(&hash));
    OK(psa_key_derivation_abort(&derivation));
}

void run_tests(void)
{
    aes = generate(PSA_KEY_TYPE_AES, 128, CIPHERING, PSA_ALG_GCM);
    RUN(bad_addresses_are_refused);
    RUN(failed_decryption_writes_nothing);
    RUN(changing_ciphertext_is_never_accepted_as_other_plaintext);
    RUN(changing_request_cannot_read_secure_memory);
    RUN(operation_is_not_taken_for_another_kind);
}
