/* SPDX-License-Identifier: Apache-2.0 */
/* Changing when a thread runs: priority, yield, suspend and resume. */
#include "thread.h"

static osStatus_t lock_living(thread_t *thread)
{
    osStatus_t status = duet_object_lock(thread, TAG_THREAD);

    if (status == osOK &&
        (thread->state == STATE_ENDED || (thread->context.object.flags & FLAG_KERNEL_THREAD))) {
        return duet_object_unlock(osErrorResource);
    }
    return status;
}

osStatus_t duet_thread_lock_to_stop(thread_t *thread)
{
    osStatus_t status = lock_living(thread);

    if (status == osOK && thread == current_thread() && duet_kernel.lock_depth > 1) {
        return duet_object_unlock(osErrorResource);
    }
    return status;
}

osStatus_t osThreadSetPriority(osThreadId_t thread_id, osPriority_t priority)
{
    thread_t *thread = thread_id;
    osStatus_t status = lock_living(thread);

    if (status != osOK) {
        return status;
    }
    if (!is_priority(priority)) {
        return duet_object_unlock(osErrorParameter);
    }
    thread->base_priority = (uint8_t)priority;
    if (duet_kernel.inherit) {
        duet_kernel.inherit(thread);
    } else if (thread->priority != priority) {
        duet_set_priority(thread, (uint8_t)priority);
    }
    return duet_object_unlock(osOK);
}

osStatus_t osThreadYield(void)
{
    uint32_t ps = duet_port_lock();

    if (!duet_port_is_thread(ps)) {
        duet_port_unlock(ps);
        return osErrorISR;
    }
    if (duet_kernel.state == osKernelRunning) {
        duet_ready_rotate();
    }
    duet_port_switch(ps);
    return osOK;
}

static NOINLINE osStatus_t suspend_any(thread_t *thread)
{
    osStatus_t status = duet_thread_lock_to_stop(thread);

    if (status != osOK) {
        return status;
    }
    duet_withdraw(thread);
    return duet_object_unlock(osOK);
}

osStatus_t osThreadSuspend(osThreadId_t thread_id)
{
    thread_t *thread = thread_id;
    uint32_t ps = duet_port_lock();

    if (LIKELY(thread == current_thread() && duet_port_is_thread(ps) &&
               !(thread->context.object.flags & FLAG_KERNEL_THREAD) && duet_can_wait(0))) {
        thread->state = STATE_SUSPENDED;
        duet_ready_remove(thread);
        duet_port_switch(ps);
        return osOK;
    }
    duet_port_unlock(ps);
    return suspend_any(thread);
}

static NOINLINE osStatus_t resume_any(thread_t *thread)
{
    osStatus_t status = lock_living(thread);

    if (status != osOK) {
        return status;
    }

    uint32_t ps = duet_port_lock();

    if (thread->state == STATE_READY) {
        status = osErrorResource;
    } else {
        duet_interrupt_wait(thread, ps);
    }
    duet_port_unlock(ps);
    return duet_object_unlock(status);
}

osStatus_t osThreadResume(osThreadId_t thread_id)
{
    thread_t *thread = thread_id;
    uint32_t ps = duet_port_lock();

    if (LIKELY(duet_port_is_thread(ps) && has_tag(thread, TAG_THREAD) &&
               thread->state == STATE_SUSPENDED && ready_push(thread, top_thread()))) {
        duet_port_switch(ps);
        return osOK;
    }
    duet_port_unlock(ps);
    return resume_any(thread);
}
