/* SPDX-License-Identifier: Apache-2.0 */
/* Thread flags. */
#include "kernel/core/flags.h"

#include "kernel/core/object.h"
#include "kernel/core/wait.h"

ALWAYS_INLINE bool awaits(const thread_t *thread, uint32_t flags)
{
    return thread->state == STATE_FLAGS &&
           flags_satisfy(flags, thread->request.flags.wanted, thread->request.flags.options);
}

ALWAYS_INLINE uint32_t left_by(const thread_t *thread, uint32_t flags)
{
    return flags_left(flags, thread->request.flags.wanted, thread->request.flags.options);
}

static NOINLINE uint32_t set(thread_t *thread, uint32_t flags, uint32_t ps)
{
    osStatus_t status = object_check(flags & osFlagsError ? NULL : thread, TAG_THREAD, ps);

    if (status != osOK || thread->state == STATE_ENDED) {
        return duet_leave(status != osOK ? (uint32_t)status : osFlagsErrorResource, ps);
    }
    flags = thread->flags |= flags;
    if (awaits(thread, flags) && !is_overdue(thread)) {
        thread->flags = left_by(thread, flags);
        duet_wake(thread, flags);
    }
    return duet_leave(thread->flags, ps);
}

uint32_t osThreadFlagsSet(osThreadId_t thread_id, uint32_t flags)
{
    thread_t *thread = thread_id;
    uint32_t ps = duet_port_lock();

    if (LIKELY(is_an_open(thread, TAG_THREAD) && !(flags & osFlagsError))) {
        uint32_t all = thread->flags | flags;

        if (LIKELY(awaits(thread, all) && outranks_top(thread))) {
            thread->result = all;
            thread->flags = left_by(thread, all);
            entry_remove(&thread->timeout);
            return run_next(thread, thread->flags, ps);
        }
        if (thread->state == STATE_READY) {
            thread->flags = all;
            duet_port_unlock(ps);
            return all;
        }
    }
    return set(thread, flags, ps);
}

/* Returns an error, or else 0 with interrupts masked. */
ALWAYS_INLINE uint32_t begin_with_own(uint32_t flags)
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
    return in_thread() ? current_thread()->flags : 0;
}

uint32_t osThreadFlagsWait(uint32_t flags, uint32_t options, uint32_t timeout)
{
    thread_t *self = current_thread();
    uint32_t result = begin_with_own(flags);

    if (!result) {
        result = self->flags;
        if (!flags_satisfy(result, flags, options)) {
            self->request.flags = (struct duet_flags_request){flags, options};
            return duet_wait(NULL, timeout, STATE_FLAGS);
        }
        self->flags = flags_left(result, flags, options);
        unmask();
    }
    return result;
}
