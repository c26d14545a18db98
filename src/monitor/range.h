/* SPDX-License-Identifier: Apache-2.0 */
/* The one range check on which all access to guest memory rests. */
#ifndef DUET_MONITOR_RANGE_H
#define DUET_MONITOR_RANGE_H

#include <stdbool.h>
#include <stdint.h>

/* Whether [address, address + size) lies in [base, base + length), which ends below 2^32. */
static inline bool duet_range_contains(uint32_t base, uint32_t length, uint32_t address,
                                       uint32_t size)
{
    return size <= length && address - base <= length - size;
}

#endif
