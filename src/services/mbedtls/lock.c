/* SPDX-License-Identifier: Apache-2.0 */
/* The mutex of port.h. While no kernel runs there is one thread, and nothing to lock. */
#include <cmsis_os2.h>
#include <duet/kernel.h>
#include <duet/system.h>

#include "port.h"

static osMutexId_t mutex;

static bool has_threads(void)
{
    return osKernelGetState() >= osKernelRunning;
}

static void create(void)
{
    static duet_mutex_cb_t memory;
    static const osMutexAttr_t attributes = {
        .name = "crypto",
        .attr_bits = osMutexRecursive | osMutexPrioInherit | osMutexRobust,
        .cb_mem = &memory,
        .cb_size = sizeof memory,
    };
    int32_t state = osKernelLock();

    if (state >= 0) {
        if (!mutex) {
            mutex = osMutexNew(&attributes);
        }
        osKernelRestoreLock(state);
    }
}

bool duet_crypto_lock(void)
{
    if (!has_threads()) {
        return true;
    }
    if (!mutex) {
        create();
    }
    return osMutexAcquire(mutex, osWaitForever) == osOK;
}

void duet_crypto_lock_or_panic(void)
{
    if (!duet_crypto_lock()) {
        duet_panic("a PSA function was called where it cannot wait for its lock");
    }
}

void duet_crypto_unlock(void)
{
    if (has_threads()) {
        osMutexRelease(mutex);
    }
}

bool duet_crypto_holds_lock(void)
{
    return mutex && osMutexGetOwner(mutex) == osThreadGetId();
}
