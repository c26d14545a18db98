/* SPDX-License-Identifier: Apache-2.0 */
#include <stddef.h>

#include "arith.h"

uint64_t __udivdi3(uint64_t a, uint64_t b)
{
    if ((a | b) >> 32 == 0) {
        return (uint32_t)a / (uint32_t)b;
    }
    return __udivmoddi4(a, b, NULL);
}

uint64_t __umoddi3(uint64_t a, uint64_t b)
{
    uint64_t remainder;

    if ((a | b) >> 32 == 0) {
        return (uint32_t)a % (uint32_t)b;
    }
    __udivmoddi4(a, b, &remainder);
    return remainder;
}

int64_t __divdi3(int64_t a, int64_t b)
{
    uint64_t quotient =
        __udivdi3(a < 0 ? -(uint64_t)a : (uint64_t)a, b < 0 ? -(uint64_t)b : (uint64_t)b);

    return (int64_t)((a ^ b) < 0 ? -quotient : quotient);
}
