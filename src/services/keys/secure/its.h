/* SPDX-License-Identifier: Apache-2.0 */
/*
 * What Mbed TLS takes for Internal Trusted Storage, which keeps keys apart from the items of
 * applications. The build leads only its psa_crypto_storage.c here.
 */
#ifndef DUET_SERVICES_KEYS_ITS_H
#define DUET_SERVICES_KEYS_ITS_H

#include "key_store.h"

static inline psa_status_t psa_its_set(psa_storage_uid_t uid, size_t length, const void *data,
                                       psa_storage_create_flags_t flags)
{
    return duet_key_store_set(uid, length, data, flags);
}

static inline psa_status_t psa_its_get(psa_storage_uid_t uid, size_t offset, size_t size,
                                       void *data, size_t *length)
{
    return duet_key_store_get(uid, offset, size, data, length);
}

static inline psa_status_t psa_its_get_info(psa_storage_uid_t uid, struct psa_storage_info_t *info)
{
    return duet_key_store_get_info(uid, info);
}

static inline psa_status_t psa_its_remove(psa_storage_uid_t uid)
{
    return duet_key_store_remove(uid);
}

#endif
