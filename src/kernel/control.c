/* SPDX-License-Identifier: Apache-2.0 */
/* Starting and locking the kernel. */
#include <string.h>

#include <duet/system.h>
#include <duet/version.h>

#include "internal.h"

struct duet_kernel duet_kernel;

osStatus_t osKernelInitialize(void)
{
    thread_t *idle = &duet_kernel.idle;

    if (!in_thread()) {
        return osErrorISR;
    }
    if (duet_kernel.state != osKernelInactive) {
        return duet_kernel.state == osKernelReady ? osOK : osError;
    }
    duet_ready_init();
    list_init(&duet_kernel.timeouts);
    list_init(&duet_kernel.timers);
    list_init(&duet_kernel.deferred);
    list_init(&duet_kernel.threads);

    /* main() becomes the idle thread, and holds the scheduler's lock until the start. */
    uint32_t ps = duet_port_lock();

    idle->context.object.tag = TAG_THREAD;
    idle->context.object.flags = FLAG_KERNEL_THREAD;
    idle->context.object.name = duet_cpu.current->object.name;
    idle->context.limit = duet_cpu.current->limit;
    duet_cpu.current = duet_cpu.next = &idle->context;
    duet_kernel.state = osKernelReady;
    duet_port_unlock(ps);
    duet_scheduler_lock();
    duet_keeper_start();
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
    duet_kernel.idle.context.object.name = "idle";
    duet_kernel.state = osKernelRunning;
    duet_tick_start();
    duet_scheduler_unlock();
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
    osKernelState_t state = duet_kernel.state;

    if (!in_thread()) {
        return osErrorISR;
    }

    uint32_t was_locked = (uint32_t)state - osKernelRunning;

    _Static_assert(osKernelLocked == osKernelRunning + 1, "the lock is added to the state");
    if ((was_locked | (uint32_t)lock) > 1) {
        return osError;
    }
    if (was_locked == (uint32_t)lock) {
        /* Locks do not nest. */
    } else if (lock) {
        duet_scheduler_lock();
        duet_kernel.state = osKernelLocked;
    } else {
        duet_kernel.state = osKernelRunning;
        duet_scheduler_unlock();
    }
    return (int32_t)was_locked;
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
