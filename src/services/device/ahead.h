/* SPDX-License-Identifier: Apache-2.0 */
/* Erasing for the guest while the guest runs. */
#ifndef DUET_SERVICES_DEVICE_AHEAD_H
#define DUET_SERVICES_DEVICE_AHEAD_H

#include "flash.h"

/*
 * In a long service, without the flash's lock. Erases what the request is about to need, so that
 * the request itself seldom has to. `forecast` is called with the lock held.
 */
void duet_flash_erase_ahead(duet_flash_forecast_t *forecast, const void *request);

#endif
