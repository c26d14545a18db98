/* SPDX-License-Identifier: Apache-2.0 */
/* The states of <psa/update.h>, and the calls that lead from one to another. */
#ifndef DUET_SERVICES_UPDATE_UPDATE_H
#define DUET_SERVICES_UPDATE_UPDATE_H

#include "../abi.h"
#include "services/device/flash.h"

typedef enum {
    DUET_UPDATER_NONE,
    DUET_UPDATER_GUEST,
    DUET_UPDATER_SECURE,
} duet_updater_t;

/* The arguments of duet_update_call(). */
struct duet_update_request {
    duet_updater_t caller;
    uint32_t function, component, value;
    void *data;
    uint32_t size;
};

psa_status_t duet_update_run(const struct duet_update_request *request);

/* For duet_flash_erase_ahead(), with a request. */
duet_flash_forecast_t duet_update_will_erase;

/* The guest has ended with this DUET_NS_ outcome. */
void duet_update_guest_ended(int outcome);

#endif
