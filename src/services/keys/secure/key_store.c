/* SPDX-License-Identifier: Apache-2.0 */
/* Each world's keys have a space of their own in the store, which no application can name. */
#include "key_store.h"

#include "services/device/ahead.h"
#include "services/mbedtls/secure/aliases.h"
#include "services/mbedtls/secure/arena.h"
#include "services/mbedtls/secure/lock.h"
#include "services/storage/secure/store.h"

static psa_status_t run(struct duet_storage_request request)
{
    psa_storage_uid_t alias = request.uid - DUET_ALIAS_ID(0);

    if (alias >= DUET_ALIASES) {
        return duet_store_run(DUET_SPACE_SECURE_KEYS, &request);
    }
    if (!duet_crypto_is_guest_work()) {
        return PSA_ERROR_NOT_PERMITTED;
    }
    request.uid = duet_crypto_aliases.guest_id[alias];

    /*
     * The lock keeps two threads from storing under one identifier, and only this one has aliases.
     * So no secure thread need wait at the table of keys for the guest's flash.
     */
    duet_service_unlock(&duet_keys_lock);
    duet_flash_erase_ahead(duet_store_will_erase, &request);

    psa_status_t status = duet_store_run(DUET_SPACE_GUEST_KEYS, &request);

    duet_service_lock_or_panic(&duet_keys_lock);
    if (status != PSA_SUCCESS && status != PSA_ERROR_DOES_NOT_EXIST) {
        duet_crypto_aliases.refusal = status;
    }
    return status;
}

psa_status_t duet_key_store_set(psa_storage_uid_t uid, size_t length, const void *data,
                                psa_storage_create_flags_t flags)
{
    return run((struct duet_storage_request){
        .uid = uid, .function = DUET_STORAGE_SET, .size = length, .flags = flags, .input = data});
}

psa_status_t duet_key_store_get(psa_storage_uid_t uid, size_t offset, size_t size, void *data,
                                size_t *length)
{
    return run((struct duet_storage_request){.uid = uid,
                                             .function = DUET_STORAGE_GET,
                                             .offset = offset,
                                             .size = size,
                                             .output = data,
                                             .reply = length});
}

psa_status_t duet_key_store_get_info(psa_storage_uid_t uid, struct psa_storage_info_t *info)
{
    return run((struct duet_storage_request){
        .uid = uid, .function = DUET_STORAGE_GET_INFO, .reply = info});
}

psa_status_t duet_key_store_remove(psa_storage_uid_t uid)
{
    return run((struct duet_storage_request){.uid = uid, .function = DUET_STORAGE_REMOVE});
}
