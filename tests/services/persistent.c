/* SPDX-License-Identifier: Apache-2.0 */
/* Persistent keys. test_persistent.py runs this twice on one flash. */
#include <duet/config.h>
#include <psa/internal_trusted_storage.h>

#include "control.h"
#include "support.h"

#define USAGE (MACING | PSA_KEY_USAGE_COPY)

enum {
    SHARED_ID = 7, /* each world has a key of this name */
    COPY_ID = PSA_KEY_ID_USER_MAX,
    DESTROYED_ID = 8,
    GRANTED_ID = 9,
    MANY_IDS = 100,
    MARK = 1000,
};

static struct bytes out, message, mac;

static psa_key_attributes_t named(psa_key_id_t id)
{
    psa_key_attributes_t attributes = describe(PSA_KEY_TYPE_HMAC, 0, USAGE, HMAC);

    psa_set_key_id(&attributes, id);
    return attributes;
}

static psa_status_t store(psa_key_id_t id, struct bytes material)
{
    psa_key_attributes_t attributes = named(id);
    psa_key_id_t key;
    psa_status_t status = psa_import_key(&attributes, IN(material), &key);

    CHECK_EQ(key, status == PSA_SUCCESS ? id : 0);
    return status;
}

static psa_status_t is_jefe(psa_key_id_t key)
{
    return psa_mac_verify(key, HMAC, IN(message), IN(mac));
}

static void keys_are_stored(void)
{
    psa_key_attributes_t attributes = named(COPY_ID);
    psa_key_id_t copy;

    OK(secure_store(SHARED_ID));
    CHECK_EQ(is_jefe(SHARED_ID), PSA_ERROR_INVALID_HANDLE);
    CHECK_EQ(psa_destroy_key(SHARED_ID), PSA_ERROR_INVALID_HANDLE);
    OK(store(SHARED_ID, text("Jefe")));
    CHECK_EQ(store(SHARED_ID, text("other")), PSA_ERROR_ALREADY_EXISTS);
    OK(psa_copy_key(SHARED_ID, &attributes, &copy));
    OK(store(DESTROYED_ID, text("Jefe")));
    OK(psa_destroy_key(DESTROYED_ID));
}

static void impossible_identifiers_are_refused(void)
{
    int32_t key = secure_import(PSA_KEY_TYPE_HMAC, USAGE, HMAC, "Jefe", 4);

    OK(secure_grant(GRANTED_ID, (uint32_t)key, MACING, HMAC));
    CHECK_EQ(store(GRANTED_ID, text("other")), PSA_ERROR_ALREADY_EXISTS);
    CHECK_EQ(store(0, text("other")), PSA_ERROR_INVALID_ARGUMENT);
    CHECK_EQ(store(PSA_KEY_ID_VENDOR_MIN, text("other")), PSA_ERROR_INVALID_ARGUMENT);
    CHECK(secure_store(0x3fffff00) != PSA_SUCCESS);
    OK(store(0x3fffff00, text("Jefe")));
    OK(is_jefe(0x3fffff00));
}

static void keys_have_outlasted_the_reset(void)
{
    psa_key_attributes_t attributes = PSA_KEY_ATTRIBUTES_INIT;

    OK(is_jefe(SHARED_ID));
    OK(is_jefe(COPY_ID));
    CHECK_EQ(is_jefe(DESTROYED_ID), PSA_ERROR_INVALID_HANDLE);
    OK(psa_get_key_attributes(SHARED_ID, &attributes));
    CHECK_EQ(psa_get_key_id(&attributes), SHARED_ID);
    CHECK_EQ(psa_get_key_lifetime(&attributes), PSA_KEY_LIFETIME_PERSISTENT);
    CHECK_EQ(psa_get_key_usage_flags(&attributes), USAGE);
}

static void storage_does_not_show_keys(void)
{
    CHECK_EQ(psa_export_key(SHARED_ID, OUT(out)), PSA_ERROR_NOT_PERMITTED);
    CHECK_EQ(psa_its_get(SHARED_ID, 0, sizeof out.data, out.data, &out.size),
             PSA_ERROR_DOES_NOT_EXIST);
}

static void each_world_keeps_its_own_key(void)
{
    OK(psa_destroy_key(SHARED_ID));
    CHECK_EQ(secure_store(SHARED_ID), PSA_ERROR_ALREADY_EXISTS);
}

static void guests_keys_fill_only_its_share_of_the_store(void)
{
    psa_key_id_t id = MANY_IDS;
    psa_status_t status;

    while ((status = store(id, series(0x31, 3, 256))) == PSA_SUCCESS) {
        id++;
    }
    CHECK_EQ(status, PSA_ERROR_INSUFFICIENT_STORAGE);
    CHECK(id - MANY_IDS > DUET_CRYPTO_GUEST_KEYS);
    OK(psa_mac_compute(MANY_IDS, HMAC, IN(message), OUT(out)));
    CHECK_EQ(secure_count(0x31, 3, 0), 0);
    OK(secure_store(MANY_IDS));
    OK(psa_destroy_key(MANY_IDS));
    OK(store(id, series(0x31, 3, 256)));
}

void run_tests(void)
{
    struct psa_storage_info_t info;

    message = text(JEFE_MESSAGE);
    mac = hex(JEFE_MAC);
    if (psa_its_get_info(MARK, &info) == PSA_ERROR_DOES_NOT_EXIST) {
        RUN(keys_are_stored);
        RUN(impossible_identifiers_are_refused);
        OK(psa_its_set(MARK, 0, NULL, 0));
        return;
    }
    RUN(keys_have_outlasted_the_reset);
    RUN(storage_does_not_show_keys);
    RUN(each_world_keeps_its_own_key);
    RUN(guests_keys_fill_only_its_share_of_the_store);
}
