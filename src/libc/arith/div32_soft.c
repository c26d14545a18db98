/* SPDX-License-Identifier: Apache-2.0 */
/* 32-bit division for cores without the DIV32 option. */
#include <core-isa.h>

#include "arith.h"

#if !XCHAL_HAVE_DIV32

uint32_t __udivsi3(uint32_t a, uint32_t b)
{
    uint32_t quotient = 0;

    if (b == 0) {
        __builtin_trap();
    }
    if (a < b) {
        return 0;
    }
    for (int bit = __builtin_clz(b) - __builtin_clz(a); bit >= 0; bit--) {
        quotient <<= 1;
        if (a >= b << bit) {
            a -= b << bit;
            quotient |= 1;
        }
    }
    return quotient;
}

uint32_t __umodsi3(uint32_t a, uint32_t b)
{
    return a - __udivsi3(a, b) * b;
}

int32_t __divsi3(int32_t a, int32_t b)
{
    uint32_t quotient =
        __udivsi3(a < 0 ? -(uint32_t)a : (uint32_t)a, b < 0 ? -(uint32_t)b : (uint32_t)b);

    return (int32_t)((a ^ b) < 0 ? -quotient : quotient);
}

#endif
