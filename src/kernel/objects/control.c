/* SPDX-License-Identifier: Apache-2.0 */
/* Starting, locking and suspending the kernel, and its clocks. */
#include <string.h>

#include <duet/system.h>
#include <duet/time.h>
#include <duet/version.h>

#include "kernel/core/agenda.h"
#include "kernel/core/scheduler.h"
#include "kernel/core/tag.h"
#include "kernel/core/tick.h"

enum {
    API_VERSION = 20030000
};

_Static_assert(DUET_IDLE_CLASS >= 0 && DUET_IDLE_CLASS <= HIGHEST_CLASS,
               "DUET_IDLE_CLASS must be 0 to 15");

static bool is_barred(void)
{
    return class_of(&current_thread()->object) < duet_kernel.protection;
}

static void run(void)
{
    mask();
    duet_scheduler_unlock();
    duet_leave(0, PS_THREAD);
}

/* The alarm thread may have preempted the holder of the lock, so it counts as a handler here. */
static bool may_control(void)
{
    return in_thread() && current_thread()->lock != RANK_ALARM;
}

osStatus_t osKernelInitialize(void)
{
    if (!in_thread()) {
        return osErrorISR;
    }
    if (duet_kernel.state > osKernelReady) {
        return osError;
    }
    if (duet_kernel.state == osKernelInactive) {
        duet_thread_adopt_main();
        duet_agenda_init();
        duet_scheduler_init();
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
    current_thread()->object.tag = make_tag(TAG_THREAD, DUET_IDLE_CLASS);
    duet_tick_start();
    run();
    for (;;) {
        duet_idle();
    }
}

osStatus_t osKernelGetInfo(osVersion_t *version, char *id_buf, uint32_t id_size)
{
    static const char name[] = "Duet " DUET_VERSION;

    if (version) {
        version->api = API_VERSION;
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

    if (!may_control()) {
        return osErrorISR;
    }

    /* No other thread can change the state and then let this one run. */
    int32_t was_locked = duet_kernel.state - osKernelRunning;

    if ((uint32_t)(was_locked | lock) > 1) {
        return osError;
    }
    if (!was_locked && is_barred()) {
        return osErrorSafetyClass;
    }
    mask();
    if (lock) {
        lock_scheduler(osKernelLocked);
    } else {
        duet_scheduler_unlock();
    }
    return leave_with(was_locked, PS_THREAD);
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

uint32_t osKernelSuspend(void)
{
    if (!may_control() || duet_kernel.state != osKernelRunning || is_barred()) {
        return 0;
    }
    mask();
    duet_agenda_refresh();
    lock_scheduler(osKernelSuspended);
    unmask();
    duet_tick_stop();
    mask();

    /* A thread that has been woken since the lock began must not be slept on. */
    bool has_work = duet_scheduler_holds_back(priority_of(current_thread()));

    return duet_leave(has_work ? 0 : duet_agenda_ticks_left(), PS_THREAD);
}

void osKernelResume(uint32_t sleep_ticks)
{
    if (may_control() && duet_kernel.state == osKernelSuspended) {
        duet_tick_resume(sleep_ticks);
        run();
    }
}

osStatus_t osKernelProtect(uint32_t safety_class)
{
    uint32_t ps = duet_port_lock();
    osStatus_t status = osOK;

    if (!duet_port_is_thread(ps)) {
        status = osErrorISR;
    } else if (safety_class > HIGHEST_CLASS) {
        status = osErrorParameter;
    } else if (duet_kernel.state != osKernelReady && duet_kernel.state != osKernelRunning) {
        status = osError;
    } else if (is_barred() || safety_class > class_of(&current_thread()->object)) {
        status = osErrorSafetyClass;
    } else {
        duet_kernel.protection = safety_class;
    }
    return leave_with(status, ps);
}

uint32_t osKernelGetTickCount(void)
{
    return (uint32_t)duet_kernel.now;
}

uint32_t osKernelGetTickFreq(void)
{
    return DUET_TICK_HZ;
}

uint32_t osKernelGetSysTimerCount(void)
{
    return duet_time_count();
}

uint32_t osKernelGetSysTimerFreq(void)
{
    return DUET_TIME_HZ;
}
