/* SPDX-License-Identifier: Apache-2.0 */
/* What thread flags and event flags have in common. */
#ifndef DUET_KERNEL_FLAGS_H
#define DUET_KERNEL_FLAGS_H

#include "thread.h"

ALWAYS_INLINE bool flags_satisfy(uint32_t flags, uint32_t wanted, uint32_t options)
{
    return options & osFlagsWaitAll ? (flags & wanted) == wanted : (flags & wanted) != 0;
}

/* What is left of `flags` after a wait that they satisfy. */
ALWAYS_INLINE uint32_t flags_left(uint32_t flags, uint32_t wanted, uint32_t options)
{
    return options & osFlagsNoClear ? flags : flags & ~wanted;
}

#endif
