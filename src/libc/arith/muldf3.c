/* SPDX-License-Identifier: Apache-2.0 */
#include "arith.h"
#include "binary64.h"

#include "product.h"

static bits_t multiply_significands(bits_t a, bits_t b)
{
    uint32_t a_high = (uint32_t)(a >> 32);
    uint32_t b_high = (uint32_t)(b >> 32);

    /* A product of two words leaves room for one more word, so no sum carries. */
    uint64_t low = __umulsidi3((uint32_t)a, (uint32_t)b);
    uint64_t first = __umulsidi3(a_high, (uint32_t)b) + (low >> 32);
    uint64_t second = __umulsidi3((uint32_t)a, b_high) + (uint32_t)first;
    uint64_t high = __umulsidi3(a_high, b_high) + (first >> 32) + (second >> 32);

    return high | (((uint32_t)low | (uint32_t)second) != 0);
}

double __muldf3(double a, double b)
{
    return product(to_bits(a), to_bits(b));
}
