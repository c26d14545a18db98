/* SPDX-License-Identifier: Apache-2.0 */
#include "arith.h"
#include "binary32.h"

static float from_integer(bool negative, uint32_t value)
{
    return value == 0 ? to_real(0) : round_to_real(negative, BIAS + WIDTH - 1, value);
}

float __floatsisf(int32_t a)
{
    return from_integer(a < 0, a < 0 ? -(uint32_t)a : (uint32_t)a);
}

float __floatunsisf(uint32_t a)
{
    return from_integer(false, a);
}
