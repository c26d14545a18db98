/* SPDX-License-Identifier: Apache-2.0 */
/* Changing when a thread runs: priority, yield, suspend, resume and delays. */
#include "kernel/core/priority.h"
#include "kernel/core/stop.h"
#include "kernel/core/tag.h"
#include "kernel/core/wait.h"

osStatus_t osThreadSetPriority(osThreadId_t thread_id, osPriority_t priority)
{
    thread_t *thread = thread_id;
    uint32_t ps = duet_port_lock();
    osStatus_t status = duet_stop_check(thread, ps);

    if (status == osOK && (priority < osPriorityIdle || priority > osPriorityISR)) {
        status = osErrorParameter;
    }
    if (status == osOK) {
        thread->base_priority = (uint8_t)priority;
        duet_priority_update(thread);
    }
    return leave_with(status, ps);
}

osStatus_t osThreadSetAffinityMask(osThreadId_t thread_id, uint32_t affinity_mask)
{
    thread_t *thread = thread_id;
    uint32_t ps = duet_port_lock();
    osStatus_t status = duet_stop_check(is_valid_affinity(affinity_mask) ? thread : NULL, ps);

    if (status == osOK) {
        thread->affinity = affinity_mask;
    }
    return leave_with(status, ps);
}

/* These two are for the handler of a protection fault, and no fault has one. */
void osFaultResume(void)
{
}

osStatus_t osThreadTerminateZone(uint32_t zone)
{
    (void)zone;
    return in_thread() ? osError : osErrorISR;
}

osStatus_t osThreadYield(void)
{
    return duet_scheduler_yield();
}

static NOINLINE osStatus_t suspend_any(thread_t *thread, uint32_t ps)
{
    return leave_with(duet_stop_suspend(thread, ps), ps);
}

osStatus_t osThreadSuspend(osThreadId_t thread_id)
{
    thread_t *thread = thread_id;
    uint32_t ps = duet_port_lock();

    if (LIKELY(thread == current_thread() && duet_port_is_thread(ps) && can_wait(thread) &&
               !(thread->object.flags & FLAG_KERNEL_THREAD))) {
        thread->state = STATE_SUSPENDED;
        thread->result = osOK;
        return (osStatus_t)duet_scheduler_block(thread);
    }
    return suspend_any(thread, ps);
}

static NOINLINE osStatus_t resume_any(thread_t *thread, uint32_t ps)
{
    return leave_with(duet_stop_resume(thread, ps), ps);
}

osStatus_t osThreadResume(osThreadId_t thread_id)
{
    thread_t *thread = thread_id;
    uint32_t ps = duet_port_lock();

    if (LIKELY(is_an_open(thread, TAG_THREAD) && duet_port_is_thread(ps) &&
               thread->state == STATE_SUSPENDED && outranks_top(thread))) {
        return (osStatus_t)run_next(thread, osOK, ps);
    }
    return resume_any(thread, ps);
}

/* Masked; returns unmasked. */
static osStatus_t delay(uint32_t ticks, uint32_t ps)
{
    osStatus_t status = osOK;

    if (!duet_port_is_thread(ps)) {
        status = osErrorISR;
    } else if (!ticks) {
        status = osErrorParameter;
    } else if (!can_wait(current_thread())) {
        status = osError;
    } else {
        duet_wait(NULL, ticks, STATE_DELAYED);
        return osOK;
    }
    duet_port_unlock(ps);
    return status;
}

osStatus_t osDelay(uint32_t ticks)
{
    return delay(ticks, duet_port_lock());
}

osStatus_t osDelayUntil(uint32_t ticks)
{
    uint32_t ps = duet_port_lock();

    ticks -= (uint32_t)duet_kernel.now;
    return delay(ticks > INT32_MAX ? 0 : ticks, ps);
}
