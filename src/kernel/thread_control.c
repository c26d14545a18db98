/* SPDX-License-Identifier: Apache-2.0 */
/* Changing when a thread runs: priority, yield, suspend and resume. */
#include "internal.h"

static osStatus_t begin_with_living(thread_t *thread)
{
    osStatus_t status = duet_begin(thread, TAG_THREAD);

    if (status == osOK &&
        (thread->state == STATE_ENDED || (thread->object.flags & FLAG_KERNEL_THREAD))) {
        return osErrorResource;
    }
    return status;
}

osStatus_t duet_begin_to_stop(thread_t *thread)
{
    osStatus_t status = begin_with_living(thread);

    if (status == osOK && thread->lock_depth > 1) {
        return osErrorResource;
    }
    return status;
}

osStatus_t osThreadSetPriority(osThreadId_t thread_id, osPriority_t priority)
{
    thread_t *thread = thread_id;
    osStatus_t status = begin_with_living(thread);

    if (status == osOK && (priority < osPriorityIdle || priority > osPriorityISR)) {
        status = osErrorParameter;
    }
    if (status == osOK) {
        thread->base_priority = (uint8_t)priority;
        duet_update_priority(thread);
    }
    return finish(status);
}

osStatus_t osThreadYield(void)
{
    osStatus_t status = duet_scheduler_lock() ? osOK : osErrorISR;

    if (status == osOK && current_thread()->lock_depth == 1) {
        current_thread()->slice = FULL_SLICE;
    }
    return finish(status);
}

static SLOW_PATH osStatus_t suspend_any(thread_t *thread)
{
    osStatus_t status = duet_begin_to_stop(thread);

    if (status == osOK) {
        duet_withdraw(thread);
    }
    return finish(status);
}

/* Masked. Returns the PS for the switch. */
static NOINLINE uint32_t suspend_self(thread_t *self)
{
    self->state = STATE_SUSPENDED;
    self->result = osOK;
    duet_ready_review();
    breathe();
    return PS_THREAD;
}

osStatus_t osThreadSuspend(osThreadId_t thread_id)
{
    thread_t *thread = thread_id;

    if (SHORTCUT(thread == current_thread() && in_thread() && can_wait() &&
                 !(thread->object.flags & FLAG_KERNEL_THREAD))) {
        mask();
        return (osStatus_t)duet_port_switch(suspend_self(thread));
    }
    return suspend_any(thread);
}

static SLOW_PATH osStatus_t resume_any(thread_t *thread)
{
    osStatus_t status = begin_with_living(thread);

    if (status == osOK) {
        mask();
        if (thread->state == STATE_READY) {
            status = osErrorResource;
        } else {
            duet_interrupt_wait(thread);
        }
        unmask();
    }
    return finish(status);
}

osStatus_t osThreadResume(osThreadId_t thread_id)
{
    thread_t *thread = thread_id;

    if (SHORTCUT(true)) {
        uint32_t ps = duet_port_lock();

        if (LIKELY(has_tag(thread, TAG_THREAD) && duet_port_is_thread(ps) &&
                   thread->state == STATE_SUSPENDED && ready_push(thread, top_thread()))) {
            leave_for(thread, ps);
            return osOK;
        }
        duet_port_unlock(ps);
    }
    return resume_any(thread);
}
