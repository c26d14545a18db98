/* SPDX-License-Identifier: Apache-2.0 */
#include "arith.h"
#include "binary64.h"

#define DIGIT_BITS 14
#define DIGITS     4

/*
 * Returns rest * 2^56 / divisor with a sticky bit, for operands of exactly 53 bits.
 *
 * Each digit is estimated from the top 32 bits of the rest and the top 17 of the divisor, rounded
 * up. The estimate is never too large and falls short by less than 2, so rest < 2 * divisor holds
 * throughout: the next digit makes up for it, and whatever the shift pushes out of 64 bits cancels.
 */
static uint64_t divide_significands(uint64_t rest, uint64_t divisor)
{
    uint32_t divisor_top = (uint32_t)(divisor >> (22 + DIGIT_BITS)) + 1;
    uint64_t quotient = 0;

    for (int i = 0; i < DIGITS; i++) {
        uint32_t digit = (uint32_t)(rest >> 22) / divisor_top;

        rest = (rest << DIGIT_BITS) - digit * divisor;
        quotient = (quotient << DIGIT_BITS) + digit;
    }
    if (rest >= divisor) {
        rest -= divisor;
        quotient++;
    }
    return quotient | (rest != 0);
}

double __divdf3(double a, double b)
{
    bits_t dividend = magnitude(to_bits(a));
    bits_t divisor = magnitude(to_bits(b));
    bits_t sign = (to_bits(a) ^ to_bits(b)) & SIGN;

    if (is_nan(dividend) || is_nan(divisor)) {
        return propagate_nan(to_bits(a), to_bits(b));
    }
    if (dividend == INFINITE || divisor == 0) {
        return to_real(dividend == divisor ? DEFAULT_NAN : sign | INFINITE);
    }
    if (dividend == 0 || divisor == INFINITE) {
        return to_real(sign);
    }

    unpacked_t x = unpack(dividend);
    unpacked_t y = unpack(divisor);
    return round_to_real(
        sign != 0, x.exponent - y.exponent + BIAS + WIDTH - 1 - DIGITS * DIGIT_BITS,
        divide_significands(x.significand >> EXPONENT_BITS, y.significand >> EXPONENT_BITS));
}
