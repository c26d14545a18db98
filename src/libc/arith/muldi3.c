/* SPDX-License-Identifier: Apache-2.0 */
#include "arith.h"
#include "multiply.h"

uint64_t __muldi3(uint64_t a, uint64_t b)
{
    uint32_t a_low = (uint32_t)a;
    uint32_t b_low = (uint32_t)b;
    uint32_t cross = (uint32_t)(a >> 32) * b_low + a_low * (uint32_t)(b >> 32);

    return join_words(cross + multiply_high(a_low, b_low), a_low * b_low);
}
