/* SPDX-License-Identifier: Apache-2.0 */
#include "arith.h"
#include "binary64.h"

static double from_integer(bool negative, uint32_t value)
{
    return value == 0 ? to_real(0) : round_to_real(negative, BIAS + WIDTH - 1, value);
}

double __floatsidf(int32_t a)
{
    return from_integer(a < 0, a < 0 ? -(uint32_t)a : (uint32_t)a);
}

double __floatunsidf(uint32_t a)
{
    return from_integer(false, a);
}
