/* SPDX-License-Identifier: Apache-2.0 */
#include "access.h"

#include <cmsis_os2.h>
#include <duet/flash.h>
#include <duet/time.h>

#include "services/mbedtls/secure/lock.h"

static struct duet_service_lock lock;

bool duet_flash_lock_at_once(void)
{
    return duet_service_lock(&lock);
}

bool duet_flash_lock(void)
{
    if (!duet_flash_lock_at_once()) {
        return false;
    }
    duet_flash_await(true); /* Whatever is being erased ahead. */
    return true;
}

void duet_flash_unlock(void)
{
    duet_service_unlock(&lock);
}

bool duet_flash_await(bool lengthy)
{
    uint64_t start = duet_time_now();

    while (duet_board_flash_is_busy()) {
        /* A thread that was kept from the core for that long must look once more. */
        if (duet_time_now() - start > DUET_FLASH_PATIENCE) {
            return !duet_board_flash_is_busy();
        }
        if (lengthy && osKernelGetState() == osKernelRunning) {
            osDelay(1);
        }
    }
    return true;
}
