/* SPDX-License-Identifier: Apache-2.0 */
/* The two ways into the update, and its watch on the guest. */
#include <duet/buffer.h>
#include <duet/cache.h>
#include <duet/long_service.h>
#include <duet/monitor.h>

#include "services/device/ahead.h"
#include "update.h"

_Static_assert(sizeof(psa_fwu_component_info_t) == 32, "the layout that guests were built with");

DUET_SSC(duet_update, DUET_SSC_UPDATE, uint32_t, uint32_t, uint32_t, duet_guest_ptr_t, uint32_t);

psa_status_t duet_update_call(uint32_t function, uint32_t component, uint32_t value,
                              const void *data, uint32_t size)
{
    return duet_update_run(&(struct duet_update_request){DUET_UPDATER_SECURE, function, component,
                                                         value, (void *)data, size});
}

/* A block that changes meanwhile spoils only the guest's own image, which is checked later. */
DUET_LONG_SERVICE(duet_update, uint32_t function, uint32_t component, uint32_t value,
                  duet_guest_ptr_t data, uint32_t size)
{
    const struct duet_update_request request = {
        DUET_UPDATER_GUEST, function, component, value, (void *)(uintptr_t)data.address, size};

    if (function == DUET_UPDATE_QUERY ? !duet_guest_can_write(data, size)
                                      : !duet_guest_can_read(data, size)) {
        return PSA_ERROR_INVALID_ARGUMENT;
    }
    duet_cache_flush(request.data, size);
    duet_flash_erase_ahead(duet_update_will_erase, &request);

    psa_status_t status = duet_update_run(&request);

    duet_cache_clean(request.data, function == DUET_UPDATE_QUERY ? size : 0);
    return status;
}

static void follow_guest(duet_guest_event_t event)
{
    duet_guest_info_t guest;

    if (event == DUET_GUEST_ENDED) {
        duet_guest_inspect(&guest);
        duet_update_guest_ended(guest.last_end.outcome);
    }
}

DUET_GUEST_HOOK(follow_guest);
