/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Items, in spaces that cannot see one another, with the contexts and errors of
 * <psa/protected_storage.h>. Nothing here calls a PSA function.
 */
#ifndef DUET_SERVICES_STORAGE_STORE_H
#define DUET_SERVICES_STORAGE_STORE_H

#include "../abi.h"
#include "services/device/flash.h"

/* These numbers are stored. The odd ones are charged to the guest's quota. */
typedef enum {
    DUET_SPACE_SECURE_ITS,
    DUET_SPACE_GUEST_ITS,
    DUET_SPACE_SECURE_PS,
    DUET_SPACE_GUEST_PS,
    DUET_SPACE_SECURE_KEYS,
    DUET_SPACE_GUEST_KEYS,
} duet_space_t;

/* Reads each byte of the input once, and writes the output only once it is authenticated. */
psa_status_t duet_store_run(duet_space_t space, const struct duet_storage_request *request);

/* For duet_flash_erase_ahead(), with a request. */
duet_flash_forecast_t duet_store_will_erase;

#endif
