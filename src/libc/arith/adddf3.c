/* SPDX-License-Identifier: Apache-2.0 */
#include "arith.h"
#include "binary64.h"

#include "add.h"

double __adddf3(double a, double b)
{
    return add(to_bits(a), to_bits(b));
}

double __subdf3(double a, double b)
{
    return add(to_bits(a), to_bits(b) ^ SIGN);
}
