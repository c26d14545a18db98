/* SPDX-License-Identifier: Apache-2.0 */
#include "arith.h"
#include "binary64.h"

#include "truncate.h"

int32_t __fixdfsi(double a)
{
    uint32_t whole = whole_part(to_bits(a));

    if (is_negative(to_bits(a))) {
        return whole > INT32_MAX ? INT32_MIN : -(int32_t)whole;
    }
    return whole > INT32_MAX ? INT32_MAX : (int32_t)whole;
}

uint32_t __fixunsdfsi(double a)
{
    return is_negative(to_bits(a)) ? 0 : whole_part(to_bits(a));
}
