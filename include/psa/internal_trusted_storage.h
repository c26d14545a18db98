/* SPDX-License-Identifier: Apache-2.0 */
/*
 * PSA Internal Trusted Storage 1.0, for an image with duet_use_storage(). Each world sees only the
 * items that it wrote. A change that has returned survives a power cut, and one that is cut short
 * is made whole or not at all.
 *
 * In S-World, call from a thread or from main(); a call may wait for the flash. In N-World, call
 * from privilege ring 0. Any function may return:
 *
 * PSA_ERROR_INVALID_ARGUMENT       `uid` is 0, or a buffer is not the caller's to use.
 * PSA_ERROR_DATA_CORRUPT           Reading: the flash is damaged, altered or an older copy.
 * PSA_ERROR_STORAGE_FAILURE        Writing: the same, or the flash or a counter has failed.
 * PSA_ERROR_BAD_STATE              In S-World: called from an ISR.
 * PSA_ERROR_COMMUNICATION_FAILURE  In N-World: the secure image lacks the service.
 */
#ifndef PSA_INTERNAL_TRUSTED_STORAGE_H
#define PSA_INTERNAL_TRUSTED_STORAGE_H

#include <psa/storage_common.h>

#ifdef __cplusplus
extern "C" {
#endif

#define PSA_ITS_API_VERSION_MAJOR 1
#define PSA_ITS_API_VERSION_MINOR 0

/**
 * Creates or replaces an item. PSA_ERROR_NOT_PERMITTED if it is write-once, PSA_ERROR_NOT_SUPPORTED
 * for an unknown flag, PSA_ERROR_INSUFFICIENT_STORAGE beyond the largest item or the world's quota.
 */
psa_status_t psa_its_set(psa_storage_uid_t uid, size_t data_length, const void *p_data,
                         psa_storage_create_flags_t create_flags);

/**
 * Reads up to `data_size` bytes and says how many. A call that fails writes nothing.
 * PSA_ERROR_DOES_NOT_EXIST, or PSA_ERROR_INVALID_ARGUMENT for an offset beyond the item's size.
 */
psa_status_t psa_its_get(psa_storage_uid_t uid, size_t data_offset, size_t data_size, void *p_data,
                         size_t *p_data_length);

/** Describes an item, or returns PSA_ERROR_DOES_NOT_EXIST. */
psa_status_t psa_its_get_info(psa_storage_uid_t uid, struct psa_storage_info_t *p_info);

/** Removes an item. PSA_ERROR_DOES_NOT_EXIST, or PSA_ERROR_NOT_PERMITTED if it is write-once. */
psa_status_t psa_its_remove(psa_storage_uid_t uid);

#ifdef __cplusplus
}
#endif

#endif
