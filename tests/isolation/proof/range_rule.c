/* SPDX-License-Identifier: Apache-2.0 */
/*
 * What CBMC proves, for every value of the arguments. The rule is in 64 bits, where nothing wraps.
 */
#include <assert.h>

#include "range.h"

void range_check_keeps_its_rule(uint32_t base, uint32_t length, uint32_t address, uint32_t size)
{
    uint64_t end = (uint64_t)base + length;

    if (end <= UINT32_MAX) {
        bool inside = base <= address && (uint64_t)address + size <= end;

        assert(duet_range_contains(base, length, address, size) == inside);
    }
}
