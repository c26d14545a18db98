/* SPDX-License-Identifier: Apache-2.0 */
/* Where persistent keys are stored. Each function is like its psa_its_ namesake. */
#ifndef DUET_SERVICES_KEYS_KEY_STORE_H
#define DUET_SERVICES_KEYS_KEY_STORE_H

#include <psa/error.h>
#include <psa/storage_common.h>

/* Mbed TLS holds duet_keys_lock, once. `uid` is its identifier of the key. */
psa_status_t duet_key_store_set(psa_storage_uid_t uid, size_t length, const void *data,
                                psa_storage_create_flags_t flags);
psa_status_t duet_key_store_get(psa_storage_uid_t uid, size_t offset, size_t size, void *data,
                                size_t *length);
psa_status_t duet_key_store_get_info(psa_storage_uid_t uid, struct psa_storage_info_t *info);
psa_status_t duet_key_store_remove(psa_storage_uid_t uid);

#endif
