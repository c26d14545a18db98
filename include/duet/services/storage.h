/* SPDX-License-Identifier: Apache-2.0 */
/* What S-World can do to secure storage beyond PSA's functions. */
#ifndef DUET_SERVICES_STORAGE_H
#define DUET_SERVICES_STORAGE_H

#ifndef DUET_WORLD_SECURE
#error "<duet/services/storage.h> is for S-World"
#endif

#include <psa/error.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Removes every item and persistent key of both worlds, write-once or not, and erases what is left
 * of them. It is the only way to use a corrupt store again. A key that is loaded already stays
 * usable until it is purged or the device is reset.
 *
 * From a thread or from main(). Returns PSA_SUCCESS, PSA_ERROR_STORAGE_FAILURE, or
 * PSA_ERROR_BAD_STATE from an ISR.
 */
psa_status_t duet_storage_erase(void);

#ifdef __cplusplus
}
#endif

#endif
