/* SPDX-License-Identifier: Apache-2.0 */
#include "arith.h"
#include "binary32.h"

#include "truncate.h"

uint32_t __fixunssfsi(float a)
{
    return is_negative(to_bits(a)) ? 0 : whole_part(to_bits(a));
}
