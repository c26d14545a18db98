/* SPDX-License-Identifier: Apache-2.0 */
/* A set of the numbers 0 to 63 that knows its highest. */
#ifndef DUET_KERNEL_LEVELS_H
#define DUET_KERNEL_LEVELS_H

#include "mask.h"

struct levels {
    uint32_t words[2];
};

ALWAYS_INLINE void levels_add(struct levels *levels, int32_t level)
{
    levels->words[level >> 5] |= 1U << (level & 31);
}

ALWAYS_INLINE void levels_remove(struct levels *levels, int32_t level)
{
    levels->words[level >> 5] &= ~(1U << (level & 31));
}

/* -1 if there is none. */
ALWAYS_INLINE int32_t levels_highest(const struct levels *levels)
{
    return levels->words[1] ? 63 - duet_port_leading_zeros(levels->words[1])
                            : 31 - duet_port_leading_zeros(levels->words[0]);
}

#endif
