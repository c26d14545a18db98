/* SPDX-License-Identifier: Apache-2.0 */
#include "arith.h"
#include "binary32.h"

#include "add.h"

float __addsf3(float a, float b)
{
    return add(to_bits(a), to_bits(b));
}

float __subsf3(float a, float b)
{
    return add(to_bits(a), to_bits(b) ^ SIGN);
}
