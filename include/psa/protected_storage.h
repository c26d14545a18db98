/* SPDX-License-Identifier: Apache-2.0 */
/*
 * PSA Protected Storage 1.0, for an image with duet_use_storage(). Its items are apart from those
 * of <psa/internal_trusted_storage.h>, whose contexts and errors hold here too. An item whose own
 * bytes fail authentication gives PSA_ERROR_INVALID_SIGNATURE.
 */
#ifndef PSA_PROTECTED_STORAGE_H
#define PSA_PROTECTED_STORAGE_H

#include <psa/storage_common.h>

#ifdef __cplusplus
extern "C" {
#endif

#define PSA_PS_API_VERSION_MAJOR 1
#define PSA_PS_API_VERSION_MINOR 0

/* Each of these four is like its psa_its_ namesake. */
psa_status_t psa_ps_set(psa_storage_uid_t uid, size_t data_length, const void *p_data,
                        psa_storage_create_flags_t create_flags);
psa_status_t psa_ps_get(psa_storage_uid_t uid, size_t data_offset, size_t data_size, void *p_data,
                        size_t *p_data_length);
psa_status_t psa_ps_get_info(psa_storage_uid_t uid, struct psa_storage_info_t *p_info);
psa_status_t psa_ps_remove(psa_storage_uid_t uid);

/**
 * Creates an empty item and charges `capacity` to the quota. PSA_ERROR_ALREADY_EXISTS,
 * PSA_ERROR_INSUFFICIENT_STORAGE, or PSA_ERROR_NOT_SUPPORTED for write-once or an unknown flag.
 */
psa_status_t psa_ps_create(psa_storage_uid_t uid, size_t capacity,
                           psa_storage_create_flags_t create_flags);

/**
 * Overwrites part of an item, or extends it. PSA_ERROR_DOES_NOT_EXIST, PSA_ERROR_NOT_PERMITTED if
 * it is write-once, PSA_ERROR_INVALID_ARGUMENT if that would leave a gap or pass its capacity.
 */
psa_status_t psa_ps_set_extended(psa_storage_uid_t uid, size_t data_offset, size_t data_length,
                                 const void *p_data);

/** Returns PSA_STORAGE_SUPPORT_SET_EXTENDED. Any context. */
uint32_t psa_ps_get_support(void);

#ifdef __cplusplus
}
#endif

#endif
