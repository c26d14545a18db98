/* SPDX-License-Identifier: Apache-2.0 */
#include "contents.h"

#include <stdbool.h>
#include <string.h>

#include <psa/crypto.h>
#include <psa/internal_trusted_storage.h>
#include <psa/protected_storage.h>

#include "expect.h"

/* The same uid names an item in each API. */
#define WIDE_UID 0x8877665544332211ULL
#define HMAC     PSA_ALG_TRUNCATED_MAC(PSA_ALG_HMAC(PSA_ALG_SHA_256), 8)

enum {
    STARTS = 1,
    REMOVED,
    EMPTY,
    KEY_ID = 7,
    ROOM = 100,
};

void contents_write(char owner)
{
    const char text[] = {owner, 'i', 't', 's'};
    psa_key_attributes_t attributes = PSA_KEY_ATTRIBUTES_INIT;
    psa_key_id_t key;

    EXPECT(!psa_its_set(WIDE_UID, sizeof text, text, PSA_STORAGE_FLAG_WRITE_ONCE));
    EXPECT(!psa_ps_create(WIDE_UID, ROOM, PSA_STORAGE_FLAG_NO_CONFIDENTIALITY));
    EXPECT(!psa_ps_set_extended(WIDE_UID, 0, 1, &owner));
    EXPECT(!psa_ps_set_extended(WIDE_UID, 1, 2, "ps"));
    EXPECT(!psa_its_set(EMPTY, 0, NULL, PSA_STORAGE_FLAG_NONE));
    EXPECT(!psa_ps_set(REMOVED, sizeof text, text, PSA_STORAGE_FLAG_NONE));

    EXPECT(!psa_crypto_init());
    psa_set_key_id(&attributes, KEY_ID);
    psa_set_key_type(&attributes, PSA_KEY_TYPE_HMAC);
    psa_set_key_algorithm(&attributes, HMAC);
    psa_set_key_usage_flags(&attributes, PSA_KEY_USAGE_VERIFY_MESSAGE);
    EXPECT(!psa_import_key(&attributes, (const uint8_t *)"Jefe", 4, &key));
    EXPECT(!psa_ps_remove(REMOVED));
}

static bool is(const struct psa_storage_info_t *info, size_t capacity, size_t size, uint32_t flags)
{
    return info->capacity == capacity && info->size == size && info->flags == flags;
}

static void check_items(char owner)
{
    struct psa_storage_info_t info;
    char text[ROOM];
    size_t size;

    EXPECT(!psa_its_get(WIDE_UID, 0, sizeof text, text, &size));
    EXPECT(size == 4 && text[0] == owner && memcmp(text + 1, "its", 3) == 0);
    EXPECT(psa_its_remove(WIDE_UID) == PSA_ERROR_NOT_PERMITTED);
    EXPECT(!psa_ps_get(WIDE_UID, 0, sizeof text, text, &size));
    EXPECT(size == 3 && text[0] == owner && memcmp(text + 1, "ps", 2) == 0);
    EXPECT(!psa_ps_get_info(WIDE_UID, &info));
    EXPECT(is(&info, ROOM, 3, PSA_STORAGE_FLAG_NO_CONFIDENTIALITY));
    EXPECT(!psa_its_get_info(EMPTY, &info) && is(&info, 0, 0, PSA_STORAGE_FLAG_NONE));
    EXPECT(psa_ps_get_info(REMOVED, &info) == PSA_ERROR_DOES_NOT_EXIST);
}

/* Test case 2 of RFC 4231. */
static void check_key(void)
{
    static const uint8_t message[] = "what do ya want for nothing?";
    static const uint8_t mac[] = {0x5b, 0xdc, 0xc1, 0x46, 0xbf, 0x60, 0x75, 0x4e};
    uint8_t key[4];
    size_t size;

    EXPECT(!psa_crypto_init());
    EXPECT(!psa_mac_verify(KEY_ID, HMAC, message, sizeof message - 1, mac, sizeof mac));
    EXPECT(psa_export_key(KEY_ID, key, sizeof key, &size) == PSA_ERROR_NOT_PERMITTED);
}

void contents_check(char owner)
{
    check_items(owner);
    check_key();
}

uint32_t contents_count_start(void)
{
    uint32_t starts = 0;
    size_t size;
    psa_status_t status = psa_ps_get(STARTS, 0, sizeof starts, &starts, &size);

    EXPECT(status == PSA_SUCCESS || status == PSA_ERROR_DOES_NOT_EXIST);
    starts++;
    EXPECT(!psa_ps_set(STARTS, sizeof starts, &starts, PSA_STORAGE_FLAG_NONE));
    return starts;
}
