/* SPDX-License-Identifier: Apache-2.0 */
/* Thread flags. */
#include "internal.h"

uint32_t osThreadFlagsSet(osThreadId_t thread_id, uint32_t flags)
{
    thread_t *thread = thread_id;
    uint32_t ps = duet_port_lock();
    uint32_t result = osFlagsErrorParameter;

    if (LIKELY(has_tag(thread, TAG_THREAD) && !(flags & osFlagsError))) {
        uint32_t all = thread->flags | flags;

        result = all;
        if (LIKELY(thread->state == STATE_FLAGS &&
                   flags_consume(&result, thread->wait.flags, thread->wait.options))) {
            thread->flags = result;
            wake_and_leave(thread, all, ps, false);
            return result;
        }
        thread->flags = all;
        if (thread->state == STATE_ENDED) {
            result = osFlagsErrorResource;
        }
    }
    duet_port_unlock(ps);
    return result;
}

/* Returns 0 if a caller whose PS is `ps` may use these flags of its own. */
ALWAYS_INLINE uint32_t check_own(uint32_t ps, uint32_t flags)
{
    if (!duet_port_is_thread(ps)) {
        return osFlagsErrorISR;
    }
    if (duet_kernel.state < osKernelRunning) {
        return osFlagsErrorUnknown;
    }
    return flags & osFlagsError ? osFlagsErrorParameter : 0;
}

uint32_t osThreadFlagsClear(uint32_t flags)
{
    uint32_t ps = duet_port_lock();
    uint32_t result = check_own(ps, flags);

    if (!result) {
        result = current_thread()->flags;
        current_thread()->flags &= ~flags;
    }
    duet_port_unlock(ps);
    return result;
}

uint32_t osThreadFlagsGet(void)
{
    uint32_t flags = osThreadFlagsClear(0);

    return flags & osFlagsError ? 0 : flags;
}

uint32_t osThreadFlagsWait(uint32_t flags, uint32_t options, uint32_t timeout)
{
    uint32_t ps = duet_port_lock();
    thread_t *self = current_thread();
    uint32_t result = check_own(ps, flags);

    if (!result) {
        result = self->flags;
        if (!flags_consume(&self->flags, flags, options)) {
            if (timeout) {
                self->wait.flags = flags;
                self->wait.options = options;
                return duet_port_switch(duet_wait(ps, timeout, STATE_FLAGS, NULL));
            }
            result = osFlagsErrorResource;
        }
    }
    duet_port_unlock(ps);
    return result;
}
