/* SPDX-License-Identifier: Apache-2.0 */
#include "arith.h"
#include "binary32.h"
#include "multiply.h"

#include "product.h"

static bits_t multiply_significands(bits_t a, bits_t b)
{
    return multiply_high(a, b) | (a * b != 0);
}

float __mulsf3(float a, float b)
{
    return product(to_bits(a), to_bits(b));
}
