/* SPDX-License-Identifier: Apache-2.0 */
/* Thread flags. */
#include "internal.h"

uint32_t osThreadFlagsSet(osThreadId_t thread_id, uint32_t flags)
{
    thread_t *thread = thread_id;
    uint32_t ps = duet_port_lock();

    if (!LIKELY(has_tag(thread, TAG_THREAD) && !(flags & osFlagsError))) {
        return duet_leave(osFlagsErrorParameter, ps);
    }

    uint32_t all = thread->flags | flags;

    thread->flags = all;
    if (LIKELY(thread->state == STATE_FLAGS &&
               duet_flags_consume(&thread->flags, thread->request))) {
        if (SHORTCUT(wake_on_top(thread, all))) {
            flags = thread->flags;
            leave_for(thread, ps);
            return flags;
        }
        duet_wake(thread, all);
    }
    return duet_leave(thread->state == STATE_ENDED ? osFlagsErrorResource : thread->flags, ps);
}

/* Returns an error, or else 0 with interrupts masked. */
static uint32_t begin_with_own(uint32_t flags)
{
    if (!in_thread()) {
        return osFlagsErrorISR;
    }
    if (duet_kernel.state < osKernelRunning) {
        return osFlagsErrorUnknown;
    }
    if (flags & osFlagsError) {
        return osFlagsErrorParameter;
    }
    mask();
    return 0;
}

uint32_t osThreadFlagsClear(uint32_t flags)
{
    uint32_t result = begin_with_own(flags);

    if (!result) {
        result = current_thread()->flags;
        current_thread()->flags = result & ~flags;
        unmask();
    }
    return result;
}

uint32_t osThreadFlagsGet(void)
{
    uint32_t flags = osThreadFlagsClear(0);

    return flags & osFlagsError ? 0 : flags;
}

uint32_t osThreadFlagsWait(uint32_t flags, uint32_t options, uint32_t timeout)
{
    struct flags_request request = {flags, options};
    uint32_t result = begin_with_own(flags);

    if (!result) {
        result = current_thread()->flags;
        if (!duet_flags_consume(&current_thread()->flags, &request)) {
            return duet_port_switch(duet_wait(NULL, timeout, STATE_FLAGS, &request));
        }
        unmask();
    }
    return result;
}
