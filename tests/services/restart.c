/* SPDX-License-Identifier: Apache-2.0 */
/* A restart frees and wipes all that the guest held, and leaves its grants. */
#include <cmsis_os2.h>
#include <duet/board.h>
#include <duet/config.h>

#include "control.h"
#include "support.h"

/* Each secret is a series that begins with this byte. */
enum {
    KEY = 0x11,
    MAC_KEY = 0x22,
    HASHED = 0x33,
    INFO = 0x44,
    PLAINTEXT = 0x55,
    STEP = 7,
    OUTER_PAD = 0x5c,
    SIGNING_KEY = 0x66,
    GRANT = 1,
};

/* Only the guest's RAM is cleared by a restart. */
static struct {
    psa_key_id_t key;
    psa_hash_operation_t hash;
} *const kept = (void *)DUET_LOCAL_RAM_BASE;

static struct bytes out;
static psa_key_id_t spare;

static void take_everything(void)
{
    psa_key_id_t mac_key = import(PSA_KEY_TYPE_HMAC, MACING, HMAC, series(MAC_KEY, STEP, 32));
    psa_mac_operation_t mac = PSA_MAC_OPERATION_INIT;
    struct bytes hashed = series(HASHED, STEP, 32), info = series(INFO, STEP, 32);
    struct bytes plain = series(PLAINTEXT, STEP, 32);

    kept->key = import(PSA_KEY_TYPE_AES, CIPHERING, PSA_ALG_GCM, series(KEY, STEP, 16));
    for (int i = 2; i < DUET_CRYPTO_GUEST_KEYS; i++) {
        spare = generate(PSA_KEY_TYPE_HMAC, 2048, 0, 0);
    }
    OK(psa_mac_sign_setup(&mac, mac_key, HMAC));
    kept->hash = psa_hash_operation_init();
    OK(psa_hash_setup(&kept->hash, SHA256));
    OK(psa_hash_update(&kept->hash, IN(hashed)));
    for (int i = 2; i < DUET_CRYPTO_GUEST_OPERATIONS; i++) {
        psa_key_derivation_operation_t derivation = PSA_KEY_DERIVATION_OPERATION_INIT;

        OK(psa_key_derivation_setup(&derivation, HKDF));
        OK(psa_key_derivation_input_bytes(&derivation, PSA_KEY_DERIVATION_INPUT_INFO, IN(info)));
    }
    OK(psa_aead_encrypt(kept->key, PSA_ALG_GCM, IN(info), NULL, 0, IN(plain), OUT(out)));
    OK(psa_aead_decrypt(kept->key, PSA_ALG_GCM, IN(info), NULL, 0, IN(out), OUT(out)));
}

static void search_finds_what_is_held_and_nothing_that_only_passed(void)
{
    CHECK_EQ(secure_count(KEY, STEP, 0), 1);
    CHECK_EQ(secure_count(MAC_KEY, STEP, OUTER_PAD), 1);
    CHECK_EQ(secure_count(HASHED, STEP, 0), 1);
    CHECK_EQ(secure_count(INFO, STEP, 0), DUET_CRYPTO_GUEST_OPERATIONS - 2);
    CHECK_EQ(secure_count(PLAINTEXT, STEP, 0), 0);
}

static void sign(void *key)
{
    psa_sign_message((uintptr_t)key, ECDSA, NULL, 0, OUT(out));
    CHECK(!"the signature was finished");
}

/* A lower thread is then left in the midst of a signature. */
static void begin_signing(void)
{
    OK(psa_destroy_key(spare));

    psa_key_id_t key = import(KEY_PAIR, SIGNING, ECDSA, series(SIGNING_KEY, STEP, 32));

    CHECK(osThreadNew(sign, (void *)(uintptr_t)key, &(osThreadAttr_t){.priority = osPriorityLow}));
    osDelay(5);
    /* Mbed TLS computes with the bytes in reverse order. */
    CHECK(secure_count(SIGNING_KEY + 15 * STEP, 256 - STEP, 0) > 0);
}

static void old_secrets_are_wiped(void)
{
    CHECK_EQ(secure_count(SIGNING_KEY, STEP, 0), 0);
    CHECK_EQ(secure_count(SIGNING_KEY + 15 * STEP, 256 - STEP, 0), 0);
    CHECK_EQ(secure_count(KEY, STEP, 0), 0);
    CHECK_EQ(secure_count(MAC_KEY, STEP, 0), 0);
    CHECK_EQ(secure_count(MAC_KEY, STEP, OUTER_PAD), 0);
    CHECK_EQ(secure_count(HASHED, STEP, 0), 0);
    CHECK_EQ(secure_count(INFO, STEP, 0), 0);
}

static void quota_is_free_and_old_handles_are_dead(void)
{
    psa_key_id_t key = kept->key;
    psa_hash_operation_t hash = kept->hash;

    take_everything();
    CHECK_EQ(psa_purge_key(key), PSA_ERROR_INVALID_HANDLE);
    CHECK_EQ(psa_hash_finish(&hash, OUT(out)), PSA_ERROR_BAD_STATE);
}

static void grant_remains(void)
{
    struct bytes message = text(JEFE_MESSAGE), mac = hex(JEFE_MAC);

    OK(psa_mac_verify(GRANT, HMAC, IN(message), IN(mac)));
}

void run_tests(void)
{
    if (secure_starts() == 1) {
        int32_t key =
            secure_import(PSA_KEY_TYPE_HMAC, MACING | PSA_KEY_USAGE_COPY, HMAC, "Jefe", 4);

        OK(secure_grant(GRANT, (uint32_t)key, MACING, HMAC));
        RUN(take_everything);
        RUN(search_finds_what_is_held_and_nothing_that_only_passed);
        RUN(begin_signing);
        if (!check_finish()) {
            secure_restart();
        }
        return;
    }
    RUN(old_secrets_are_wiped);
    RUN(quota_is_free_and_old_handles_are_dead);
    RUN(grant_remains);
}
