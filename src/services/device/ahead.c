/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The guest decides when a parked service goes on, so a service must not be parked with the lock,
 * or the guest could keep secure threads from the flash. The lock is therefore held only to begin
 * each erase. A secure thread may come in between, which is why the forecast is asked every time.
 */
#include "ahead.h"

#include <duet/long_service.h>
#include <duet/time.h>

#include "access.h"

/* An erase takes milliseconds, so the lock need not be taken all the time. */
enum {
    YIELDS_PER_LOOK = 128
};

void duet_flash_erase_ahead(duet_flash_forecast_t *forecast, const void *request)
{
    uint64_t start = duet_time_now();

    while (duet_time_now() - start < DUET_FLASH_PATIENCE && duet_flash_lock_at_once()) {
        bool busy = duet_board_flash_is_busy() || duet_flash_begin_erase(forecast(request));

        duet_flash_unlock();
        if (!busy) {
            return;
        }
        for (int i = 0; i < YIELDS_PER_LOOK; i++) {
            duet_long_service_yield();
        }
    }
}
