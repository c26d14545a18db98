/* SPDX-License-Identifier: Apache-2.0 */
/* Starting and locking the kernel. */
#include <string.h>

#include <duet/system.h>
#include <duet/version.h>

#include "internal.h"

struct duet_kernel duet_kernel = {
    .timeouts = {&duet_kernel.timeouts, &duet_kernel.timeouts},
    .deferred = {&duet_kernel.deferred, &duet_kernel.deferred},
};

osStatus_t osKernelInitialize(void)
{
    if (!in_thread()) {
        return osErrorISR;
    }
    if (duet_kernel.state > osKernelReady) {
        return osError;
    }
    if (duet_kernel.state == osKernelInactive) {
        duet_kernel.state = osKernelReady;
        current_thread()->object.tag = TAG_THREAD;
        current_thread()->object.flags = FLAG_KERNEL_THREAD;
        duet_scheduler_lock(); /* until the start */
        duet_ready_init();
        duet_keeper_start();
    }
    return osOK;
}

__attribute__((weak)) void duet_idle(void)
{
    duet_sleep();
}

osStatus_t osKernelStart(void)
{
    if (!in_thread()) {
        return osErrorISR;
    }
    if (duet_kernel.state != osKernelReady) {
        return osError;
    }
    current_thread()->object.name = "idle";
    duet_tick_start();
    for (;;) {
        duet_idle();
    }
}

osStatus_t osKernelGetInfo(osVersion_t *version, char *id_buf, uint32_t id_size)
{
    static const char name[] = "Duet " DUET_VERSION;

    if (version) {
        version->api = 20010003;
        version->kernel =
            DUET_VERSION_MAJOR * 10000000 + DUET_VERSION_MINOR * 10000 + DUET_VERSION_PATCH;
    }
    if (id_buf && id_size) {
        uint32_t length = id_size < sizeof name ? id_size - 1 : sizeof name - 1;

        id_buf[length] = '\0';
        memcpy(id_buf, name, length);
    }
    return osOK;
}

osKernelState_t osKernelGetState(void)
{
    return duet_kernel.state;
}

/* Returns whether it was locked, or an error. */
static int32_t set_lock(int32_t lock)
{
    _Static_assert(osKernelLocked == osKernelRunning + 1, "the lock is added to the state");

    int is_thread = duet_scheduler_lock();
    int32_t was_locked = duet_kernel.state - osKernelRunning;

    if (!is_thread) {
        was_locked = osErrorISR;
    } else if ((uint32_t)(was_locked | lock) > 1) {
        was_locked = osError;
    } else {
        duet_kernel.state = osKernelRunning + lock;
        current_thread()->lock_depth += (uint32_t)(lock - was_locked);
    }
    return finish(was_locked);
}

int32_t osKernelLock(void)
{
    return set_lock(1);
}

int32_t osKernelUnlock(void)
{
    return set_lock(0);
}

int32_t osKernelRestoreLock(int32_t lock)
{
    int32_t previous = set_lock(lock);

    return previous < 0 ? previous : lock;
}
