/* SPDX-License-Identifier: Apache-2.0 */
/* Keys, their policies, the states of operations, and the guest's quota. */
#include <duet/config.h>
#include <duet/services/crypto_abi.h>

#include "control.h"
#include "support.h"

static struct bytes out, nonce = {.size = 12}, message = {.size = 32};

static void attributes_come_back(void)
{
    psa_key_id_t key = generate(PSA_KEY_TYPE_AES, 192, PSA_KEY_USAGE_ENCRYPT, PSA_ALG_GCM);
    psa_key_attributes_t attributes = PSA_KEY_ATTRIBUTES_INIT;

    OK(psa_get_key_attributes(key, &attributes));
    CHECK_EQ(psa_get_key_id(&attributes), key);
    CHECK_EQ(psa_get_key_type(&attributes), PSA_KEY_TYPE_AES);
    CHECK_EQ(psa_get_key_bits(&attributes), 192);
    CHECK_EQ(psa_get_key_lifetime(&attributes), PSA_KEY_LIFETIME_VOLATILE);
    CHECK_EQ(psa_get_key_usage_flags(&attributes), PSA_KEY_USAGE_ENCRYPT);
    CHECK_EQ(psa_get_key_algorithm(&attributes), PSA_ALG_GCM);
    OK(psa_purge_key(key));
    OK(psa_destroy_key(key));
    CHECK_EQ(psa_get_key_attributes(key, &attributes), PSA_ERROR_INVALID_HANDLE);
    CHECK_EQ(psa_get_key_type(&attributes), PSA_KEY_TYPE_NONE);
}

static void destroyed_handle_does_not_name_the_next_key(void)
{
    psa_key_id_t first = generate(PSA_KEY_TYPE_HMAC, 256, MACING, HMAC);

    OK(psa_destroy_key(first));

    psa_key_id_t second = generate(PSA_KEY_TYPE_HMAC, 256, MACING, HMAC);

    CHECK_EQ(psa_mac_compute(first, HMAC, IN(message), OUT(out)), PSA_ERROR_INVALID_HANDLE);
    CHECK_EQ(psa_destroy_key(first), PSA_ERROR_INVALID_HANDLE);
    CHECK_EQ(psa_mac_compute(0, HMAC, IN(message), OUT(out)), PSA_ERROR_INVALID_HANDLE);
    OK(psa_destroy_key(0));
    OK(psa_destroy_key(second));
}

static void policy_is_enforced(void)
{
    psa_key_id_t aes = generate(PSA_KEY_TYPE_AES, 128, PSA_KEY_USAGE_ENCRYPT, PSA_ALG_GCM);
    psa_key_id_t mac = generate(PSA_KEY_TYPE_HMAC, 256, PSA_KEY_USAGE_VERIFY_MESSAGE, HMAC);
    psa_key_id_t pair = import(KEY_PAIR, PSA_KEY_USAGE_SIGN_MESSAGE, ECDSA, hex(RFC6979_KEY)), copy;
    psa_key_attributes_t wider = describe(0, 0, PSA_KEY_USAGE_EXPORT, PSA_ALG_GCM);
    psa_key_derivation_operation_t derivation = PSA_KEY_DERIVATION_OPERATION_INIT;
    psa_algorithm_t short_tag = PSA_ALG_AEAD_WITH_SHORTENED_TAG(PSA_ALG_GCM, 4);

    CHECK_EQ(psa_export_key(aes, OUT(out)), PSA_ERROR_NOT_PERMITTED);
    CHECK_EQ(psa_export_key(pair, OUT(out)), PSA_ERROR_NOT_PERMITTED);
    CHECK_EQ(psa_export_public_key(aes, OUT(out)), PSA_ERROR_INVALID_ARGUMENT);
    CHECK_EQ(psa_copy_key(aes, &wider, &copy), PSA_ERROR_NOT_PERMITTED);
    CHECK_EQ(psa_aead_decrypt(aes, PSA_ALG_GCM, IN(nonce), NULL, 0, IN(message), OUT(out)),
             PSA_ERROR_NOT_PERMITTED);
    CHECK_EQ(psa_aead_encrypt(aes, short_tag, IN(nonce), NULL, 0, IN(message), OUT(out)),
             PSA_ERROR_NOT_PERMITTED);
    CHECK_EQ(psa_mac_compute(mac, HMAC, IN(message), OUT(out)), PSA_ERROR_NOT_PERMITTED);
    CHECK_EQ(psa_sign_hash(pair, ECDSA, IN(message), OUT(out)), PSA_ERROR_NOT_PERMITTED);
    OK(psa_key_derivation_setup(&derivation, HKDF));
    CHECK_EQ(psa_key_derivation_input_key(&derivation, PSA_KEY_DERIVATION_INPUT_SECRET, mac),
             PSA_ERROR_NOT_PERMITTED);
    OK(psa_key_derivation_abort(&derivation));
    OK(psa_destroy_key(aes));
    OK(psa_destroy_key(mac));
    OK(psa_destroy_key(pair));
}

static void copy_cannot_widen_a_policy(void)
{
    psa_key_id_t key = generate(PSA_KEY_TYPE_HMAC, 256, MACING | PSA_KEY_USAGE_COPY, HMAC), copy;
    psa_key_attributes_t wider = describe(0, 0, MACING | PSA_KEY_USAGE_EXPORT, HMAC);

    OK(psa_copy_key(key, &wider, &copy));
    OK(psa_mac_compute(key, HMAC, IN(message), OUT(out)));
    OK(psa_mac_verify(copy, HMAC, IN(message), IN(out)));
    CHECK_EQ(psa_export_key(copy, OUT(out)), PSA_ERROR_NOT_PERMITTED);
    OK(psa_destroy_key(key));
    OK(psa_destroy_key(copy));
}

static psa_status_t try_import(psa_key_attributes_t attributes, struct bytes material)
{
    psa_key_id_t key = 1;
    psa_status_t status = psa_import_key(&attributes, IN(material), &key);

    CHECK_EQ(key, 0);
    return status;
}

static void bad_keys_are_refused(void)
{
    psa_key_attributes_t aes = describe(PSA_KEY_TYPE_AES, 0, 0, 0);
    psa_key_attributes_t huge = describe(PSA_KEY_TYPE_HMAC, 8 * DUET_CRYPTO_LONGEST_KEY + 8, 0, 0);
    struct bytes off_curve = hex(RFC6979_POINT);
    psa_key_id_t key;

    off_curve.data[64] ^= 1;
    CHECK_EQ(try_import(aes, series(0, 1, 17)), PSA_ERROR_INVALID_ARGUMENT);
    CHECK_EQ(try_import(describe(PUBLIC, 0, 0, 0), off_curve), PSA_ERROR_INVALID_ARGUMENT);
    CHECK_EQ(try_import(describe(KEY_PAIR, 0, 0, 0), series(0, 0, 32)), PSA_ERROR_INVALID_ARGUMENT);
    CHECK_EQ(try_import(describe(KEY_PAIR, 0, 0, 0), series(1, 0, 66)), PSA_ERROR_NOT_SUPPORTED);
    CHECK_EQ(
        try_import(describe(PSA_KEY_TYPE_HMAC, 0, 0, 0), series(0, 1, DUET_CRYPTO_LONGEST_KEY + 1)),
        PSA_ERROR_NOT_SUPPORTED);
    CHECK_EQ(psa_generate_key(&huge, &key), PSA_ERROR_NOT_SUPPORTED);
    CHECK_EQ(psa_hash_compute(PSA_ALG_SHA_1, IN(message), OUT(out)), PSA_ERROR_NOT_SUPPORTED);
}

static void random_bytes_fill_the_buffer_and_differ(void)
{
    static uint8_t bytes[2560 + 16];
    unsigned ones = 0;

    OK(psa_generate_random(NULL, 0));
    OK(psa_generate_random(bytes, sizeof bytes - 16));
    CHECK(is_filled(bytes + sizeof bytes - 16, 16, 0));
    for (size_t i = 0; i < sizeof bytes - 16; i += 16) {
        CHECK(!is_filled(bytes + i, 16, 0));
        CHECK(!i || memcmp(bytes + i, bytes, 16) != 0);
    }
    for (size_t i = 0; i < sizeof bytes; i++) {
        ones += (unsigned)__builtin_popcount(bytes[i]);
    }
    /* Of 20,480 bits; ten standard deviations. */
    CHECK(ones > 10240 - 716 && ones < 10240 + 716);
}

static void operations_keep_to_their_states(void)
{
    psa_hash_operation_t hash = PSA_HASH_OPERATION_INIT, stale;
    psa_key_derivation_operation_t derivation = PSA_KEY_DERIVATION_OPERATION_INIT;
    struct bytes info = series(0, 1, DUET_CRYPTO_LONGEST_INFO + 1);

    CHECK_EQ(psa_hash_update(&hash, IN(message)), PSA_ERROR_BAD_STATE);
    OK(psa_hash_setup(&hash, SHA256));
    CHECK_EQ(psa_hash_setup(&hash, SHA256), PSA_ERROR_BAD_STATE);
    stale = hash;
    OK(psa_hash_abort(&hash));
    OK(psa_hash_abort(&hash));
    OK(psa_hash_setup(&hash, SHA256));
    CHECK_EQ(psa_hash_update(&stale, IN(message)), PSA_ERROR_BAD_STATE);
    CHECK_EQ(psa_hash_finish(&hash, out.data, 31, &out.size), PSA_ERROR_BUFFER_TOO_SMALL);
    CHECK_EQ(out.size, 0);

    OK(psa_key_derivation_setup(&derivation, HKDF));
    OK(psa_key_derivation_input_bytes(&derivation, PSA_KEY_DERIVATION_INPUT_SECRET, IN(message)));
    CHECK_EQ(psa_key_derivation_input_bytes(&derivation, PSA_KEY_DERIVATION_INPUT_INFO, IN(info)),
             PSA_ERROR_NOT_SUPPORTED);
    CHECK_EQ(psa_key_derivation_output_bytes(&derivation, out.data, 1), PSA_ERROR_BAD_STATE);
    OK(psa_key_derivation_abort(&derivation));
}

static void failures_use_up_no_quota(void)
{
    for (int i = 0; i <= DUET_CRYPTO_GUEST_OPERATIONS; i++) {
        psa_hash_operation_t hash = PSA_HASH_OPERATION_INIT;
        psa_mac_operation_t mac = PSA_MAC_OPERATION_INIT;

        CHECK_EQ(psa_hash_setup(&hash, PSA_ALG_MD5), PSA_ERROR_NOT_SUPPORTED);
        CHECK_EQ(psa_mac_sign_setup(&mac, 1, HMAC), PSA_ERROR_INVALID_HANDLE);
        OK(psa_hash_setup(&hash, SHA256));
        CHECK_EQ(psa_hash_verify(&hash, IN(message)), PSA_ERROR_INVALID_SIGNATURE);
        OK(psa_hash_setup(&hash, SHA256));
        CHECK_EQ(psa_hash_update(&hash, NULL, 1), PSA_ERROR_INVALID_ARGUMENT);
    }
}

/* Every key and operation is as large as it can be. */
static void full_quota_starves_neither_world(void)
{
    static psa_key_derivation_operation_t derivations[DUET_CRYPTO_GUEST_OPERATIONS];
    psa_key_id_t keys[DUET_CRYPTO_GUEST_KEYS] = {generate(KEY_PAIR, 384, SIGNING, ECDSA)};
    psa_hash_operation_t hash = PSA_HASH_OPERATION_INIT;
    struct bytes longest = series(0, 1, DUET_CRYPTO_LONGEST_INFO), sample = text("sample");
    struct bytes signature;

    for (size_t i = 1; i < DUET_CRYPTO_GUEST_KEYS; i++) {
        keys[i] = generate(PSA_KEY_TYPE_HMAC, 8 * DUET_CRYPTO_LONGEST_KEY, MACING, HMAC);
    }
    for (size_t i = 0; i < DUET_CRYPTO_GUEST_OPERATIONS; i++) {
        OK(psa_key_derivation_setup(&derivations[i], HKDF));
        OK(psa_key_derivation_input_bytes(&derivations[i], PSA_KEY_DERIVATION_INPUT_INFO,
                                          IN(longest)));
    }
    CHECK_EQ(try_import(describe(PSA_KEY_TYPE_HMAC, 0, 0, 0), message),
             PSA_ERROR_INSUFFICIENT_MEMORY);
    CHECK_EQ(psa_hash_setup(&hash, SHA256), PSA_ERROR_INSUFFICIENT_MEMORY);

    OK(psa_sign_message(keys[0], ECDSA, IN(sample), OUT(signature)));
    OK(psa_verify_message(keys[0], ECDSA, IN(sample), IN(signature)));
    OK(secure_use_quota());

    OK(psa_destroy_key(keys[1]));
    OK(psa_key_derivation_abort(&derivations[0]));
    generate(PSA_KEY_TYPE_AES, 128, 0, 0);
    OK(psa_hash_setup(&hash, SHA256));
}

void run_tests(void)
{
    RUN(attributes_come_back);
    RUN(destroyed_handle_does_not_name_the_next_key);
    RUN(policy_is_enforced);
    RUN(copy_cannot_widen_a_policy);
    RUN(bad_keys_are_refused);
    RUN(random_bytes_fill_the_buffer_and_differ);
    RUN(operations_keep_to_their_states);
    RUN(failures_use_up_no_quota);
    RUN(full_quota_starves_neither_world);
}
