/* SPDX-License-Identifier: Apache-2.0 */
#include "arith.h"
#include "multiply.h"

uint64_t __umulsidi3(uint32_t a, uint32_t b)
{
    return join_words(multiply_high(a, b), a * b);
}
