/* SPDX-License-Identifier: Apache-2.0 */
#include "lock.h"

#include <duet/system.h>

struct duet_service_lock duet_keys_lock;

static bool has_threads(void)
{
    return osKernelGetState() >= osKernelRunning;
}

static void create(struct duet_service_lock *lock)
{
    const osMutexAttr_t attributes = {
        .name = "service",
        .attr_bits = osMutexRecursive | osMutexPrioInherit | osMutexRobust,
        .cb_mem = &lock->memory,
        .cb_size = sizeof lock->memory,
    };
    int32_t state = osKernelLock();

    if (state >= 0) {
        if (!lock->mutex) {
            lock->mutex = osMutexNew(&attributes);
        }
        osKernelRestoreLock(state);
    }
}

bool duet_service_lock(struct duet_service_lock *lock)
{
    if (!lock->mutex) {
        if (!has_threads()) {
            return true;
        }
        create(lock);
    }
    return osMutexAcquire(lock->mutex, osWaitForever) == osOK;
}

void duet_service_lock_or_panic(struct duet_service_lock *lock)
{
    if (!duet_service_lock(lock)) {
        duet_panic("a PSA function was called where it cannot wait for its lock");
    }
}

void duet_service_unlock(struct duet_service_lock *lock)
{
    if (lock->mutex) {
        osMutexRelease(lock->mutex);
    }
}
