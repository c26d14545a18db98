/* SPDX-License-Identifier: Apache-2.0 */
#include "lock.h"

#include <duet/long_service.h>
#include <duet/system.h>

/* An image that only verifies its guest has no long service. */
#pragma weak duet_long_service_hold
#pragma weak duet_long_service_release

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
    if (!lock->mutex && has_threads()) {
        create(lock);
        if (!lock->mutex) {
            return false;
        }
    }
    if (lock->mutex && osMutexAcquire(lock->mutex, osWaitForever) != osOK) {
        return false;
    }
    /* Without a kernel, this alone keeps ordinary services out. */
    if (duet_long_service_hold) {
        duet_long_service_hold();
    }
    return true;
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
    if (duet_long_service_release) {
        duet_long_service_release();
    }
}
