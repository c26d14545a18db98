/* SPDX-License-Identifier: Apache-2.0 */
#include "stop.h"

#include "object.h"
#include "section.h"
#include "wait.h"

ALWAYS_INLINE osStatus_t check(const thread_t *thread, uint32_t ps)
{
    osStatus_t status = duet_port_is_thread(ps) ? object_check(thread, TAG_THREAD, ps) : osErrorISR;

    if (status == osOK &&
        (thread->state == STATE_ENDED || (thread->object.flags & FLAG_KERNEL_THREAD))) {
        return osErrorResource;
    }
    return status;
}

osStatus_t duet_stop_check(const thread_t *thread, uint32_t ps)
{
    return check(thread, ps);
}

osStatus_t duet_stop_prepare(thread_t *thread, bool doomed, uint32_t ps)
{
    for (;;) {
        osStatus_t status = check(thread, ps);

        if (status != osOK) {
            return status;
        }
        /* A thread that is watched is in the midst of something that only it can finish. */
        if (thread->lock || (doomed && thread->context.limit == DUET_PORT_WATCHED)) {
            return osErrorResource;
        }
        if (thread->sections && thread != current_thread()) {
            thread->doomed |= doomed;
            duet_section_help(thread);
        } else if (list_is_empty(&thread->object.users)) {
            return osOK;
        } else {
            duet_section_help_user(&thread->object);
        }
    }
}

osStatus_t duet_stop_suspend(thread_t *thread, uint32_t ps)
{
    osStatus_t status = duet_stop_prepare(thread, false, ps);

    if (status == osOK && thread->sections) {
        status = osErrorResource;
    }
    if (status == osOK) {
        duet_wait_cancel(thread, STATE_SUSPENDED);
    }
    return status;
}

osStatus_t duet_stop_resume(thread_t *thread, uint32_t ps)
{
    osStatus_t status = duet_stop_check(thread, ps);

    if (status != osOK) {
        return status;
    }
    if (thread->state == STATE_READY || thread->state == STATE_CLAIMED) {
        return osErrorResource;
    }
    status = is_overdue(thread) ? osErrorResource : osOK;
    duet_wait_cancel(thread, STATE_READY);
    return status;
}
