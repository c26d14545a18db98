/* SPDX-License-Identifier: Apache-2.0 */
/* S-World's keys are out of the guest's reach, except as they are granted. */
#include <duet/config.h>

#include "control.h"
#include "support.h"

#define ALL   (SIGNING | MACING | PSA_KEY_USAGE_EXPORT | PSA_KEY_USAGE_COPY)
#define GRANT 5

static struct bytes out, message, mac;

static psa_key_id_t secure_key(psa_key_type_t type, psa_key_usage_t usage,
                               psa_algorithm_t algorithm, struct bytes material)
{
    return (psa_key_id_t)secure_import(type, usage, algorithm, IN(material));
}

static void secure_key_is_invisible(void)
{
    psa_key_id_t key = secure_key(PSA_KEY_TYPE_HMAC, ALL, HMAC, text("Jefe")), copy;
    psa_key_attributes_t attributes = describe(0, 0, ALL, HMAC);

    CHECK(key != 0);
    CHECK_EQ(psa_copy_key(key, &attributes, &copy), PSA_ERROR_INVALID_HANDLE);
    CHECK_EQ(psa_get_key_attributes(key, &attributes), PSA_ERROR_INVALID_HANDLE);
    CHECK_EQ(psa_export_key(key, OUT(out)), PSA_ERROR_INVALID_HANDLE);
    CHECK_EQ(psa_mac_compute(key, HMAC, IN(message), OUT(out)), PSA_ERROR_INVALID_HANDLE);
    CHECK_EQ(psa_destroy_key(key), PSA_ERROR_INVALID_HANDLE);
    OK(secure_destroy(key));
}

static void grant_allows_only_the_stated_use(void)
{
    psa_algorithm_t any_length = PSA_ALG_AT_LEAST_THIS_LENGTH_MAC(HMAC, 8);
    psa_key_id_t key = secure_key(PSA_KEY_TYPE_HMAC, ALL, any_length, text("Jefe")), copy;
    psa_key_attributes_t attributes = describe(0, 0, ALL, HMAC);

    OK(secure_grant(GRANT, key, PSA_KEY_USAGE_VERIFY_MESSAGE, HMAC));
    OK(psa_mac_verify(GRANT, HMAC, IN(message), IN(mac)));
    CHECK_EQ(psa_mac_verify(GRANT, PSA_ALG_TRUNCATED_MAC(HMAC, 8), IN(message), mac.data, 8),
             PSA_ERROR_NOT_PERMITTED);
    CHECK_EQ(psa_mac_compute(GRANT, HMAC, IN(message), OUT(out)), PSA_ERROR_NOT_PERMITTED);
    CHECK_EQ(psa_export_key(GRANT, OUT(out)), PSA_ERROR_NOT_PERMITTED);
    CHECK_EQ(psa_copy_key(GRANT, &attributes, &copy), PSA_ERROR_NOT_PERMITTED);
    CHECK_EQ(psa_destroy_key(GRANT), PSA_ERROR_NOT_PERMITTED);

    OK(psa_get_key_attributes(GRANT, &attributes));
    CHECK_EQ(psa_get_key_id(&attributes), GRANT);
    CHECK_EQ(psa_get_key_usage_flags(&attributes), PSA_KEY_USAGE_VERIFY_MESSAGE);
    CHECK(PSA_KEY_LIFETIME_IS_READ_ONLY(psa_get_key_lifetime(&attributes)));
    OK(secure_revoke(GRANT));
    OK(secure_destroy(key));
}

static void grant_does_not_follow_a_reused_identifier(void)
{
    psa_key_id_t key = secure_key(PSA_KEY_TYPE_HMAC, ALL, HMAC, text("Jefe"));

    OK(secure_grant(GRANT, key, MACING, HMAC));
    OK(secure_destroy(key));
    CHECK_EQ(secure_key(PSA_KEY_TYPE_HMAC, ALL, HMAC, text("another")), key);
    OK(psa_mac_verify(GRANT, HMAC, IN(message), IN(mac)));
    OK(secure_revoke(GRANT));
    OK(secure_destroy(key));
}

static void impossible_grants_are_refused(void)
{
    psa_key_id_t key = secure_key(PSA_KEY_TYPE_HMAC, MACING | PSA_KEY_USAGE_COPY, HMAC, text("a"));
    psa_key_id_t bound = secure_key(PSA_KEY_TYPE_HMAC, MACING, HMAC, text("b"));

    CHECK_EQ(secure_grant(0, key, MACING, HMAC), PSA_ERROR_INVALID_ARGUMENT);
    CHECK_EQ(secure_grant(PSA_KEY_ID_VENDOR_MIN, key, MACING, HMAC), PSA_ERROR_INVALID_ARGUMENT);
    CHECK_EQ(secure_grant(1, key, MACING, HKDF), PSA_ERROR_INVALID_ARGUMENT);
    CHECK_EQ(secure_grant(1, key, PSA_KEY_USAGE_EXPORT, HMAC), PSA_ERROR_NOT_PERMITTED);
    CHECK_EQ(secure_grant(1, bound, MACING, HMAC), PSA_ERROR_NOT_PERMITTED);
    CHECK_EQ(secure_grant(1, 0, MACING, HMAC), PSA_ERROR_INVALID_HANDLE);
    CHECK_EQ(secure_revoke(1), PSA_ERROR_INVALID_HANDLE);
    CHECK_EQ(secure_revoke(0), PSA_ERROR_INVALID_HANDLE);
    for (uint32_t id = 1; id <= DUET_CRYPTO_GRANTS; id++) {
        OK(secure_grant(id, key, MACING, HMAC));
    }
    CHECK_EQ(secure_grant(1, key, MACING, HMAC), PSA_ERROR_ALREADY_EXISTS);
    CHECK_EQ(secure_grant(100, key, MACING, HMAC), PSA_ERROR_INSUFFICIENT_MEMORY);
    for (uint32_t id = 1; id <= DUET_CRYPTO_GRANTS; id++) {
        OK(secure_revoke(id));
    }
    OK(secure_destroy(key));
    OK(secure_destroy(bound));
}

static void revoking_ends_the_operations_that_use_the_key(void)
{
    psa_key_id_t key = secure_key(PSA_KEY_TYPE_HMAC, ALL, HMAC, text("Jefe"));
    psa_mac_operation_t ended = PSA_MAC_OPERATION_INIT, spared = PSA_MAC_OPERATION_INIT;

    OK(secure_grant(GRANT, key, MACING, HMAC));
    OK(secure_grant(GRANT + 1, key, MACING, HMAC));
    OK(psa_mac_sign_setup(&ended, GRANT, HMAC));
    OK(psa_mac_verify_setup(&spared, GRANT + 1, HMAC));
    OK(secure_revoke(GRANT));
    CHECK_EQ(psa_mac_sign_finish(&ended, OUT(out)), PSA_ERROR_BAD_STATE);
    CHECK_EQ(psa_mac_compute(GRANT, HMAC, IN(message), OUT(out)), PSA_ERROR_INVALID_HANDLE);
    OK(psa_mac_update(&spared, IN(message)));
    OK(psa_mac_verify_finish(&spared, IN(mac)));
    OK(secure_revoke(GRANT + 1));
    OK(secure_destroy(key));
}

static void key_revoked_during_a_call_is_wiped_after_it(void)
{
    psa_key_id_t key = secure_key(KEY_PAIR, ALL, ECDSA, series(0x21, 5, 32));

    OK(secure_grant(GRANT, key, SIGNING, ECDSA));
    OK(secure_destroy(key));
    CHECK_EQ(secure_count(0x21, 5, 0), 1);
    OK(secure_revoke_later(GRANT, 10));
    OK(psa_sign_message(GRANT, ECDSA, IN(message), OUT(out)));
    CHECK_EQ(secure_count(0x21, 5, 0), 0);
    CHECK_EQ(psa_sign_message(GRANT, ECDSA, IN(message), OUT(out)), PSA_ERROR_INVALID_HANDLE);
}

void run_tests(void)
{
    message = text(JEFE_MESSAGE);
    mac = hex(JEFE_MAC);
    RUN(secure_key_is_invisible);
    RUN(grant_allows_only_the_stated_use);
    RUN(grant_does_not_follow_a_reused_identifier);
    RUN(impossible_grants_are_refused);
    RUN(revoking_ends_the_operations_that_use_the_key);
    RUN(key_revoked_during_a_call_is_wiped_after_it);
}
