/* SPDX-License-Identifier: Apache-2.0 */
/* What the files about threads share. */
#ifndef DUET_KERNEL_THREAD_H
#define DUET_KERNEL_THREAD_H

#include "internal.h"

ALWAYS_INLINE bool is_priority(osPriority_t priority)
{
    return priority >= osPriorityIdle && priority <= osPriorityISR;
}

/* duet_object_lock() for a call that takes the core from a thread, which may be the caller. */
osStatus_t duet_thread_lock_to_stop(thread_t *thread);

#endif
