/* SPDX-License-Identifier: Apache-2.0 */
/* The definition of round_to_real() for the format included before this file. */

real_t round_to_real(bool negative, int exponent, bits_t significand)
{
    const uint32_t half = 1U << (EXPONENT_BITS - 1);
    bits_t sign = negative ? SIGN : 0;
    int shift = leading_zeros(significand);

    significand <<= shift;
    exponent -= shift;
    if (exponent >= EXPONENT_MAX) {
        return to_real(sign | INFINITE);
    }
    if (exponent < 1) {
        significand = shift_right_sticky(significand, 1 - exponent);
        exponent = 1;
    }

    /*
     * The leading one, which a subnormal lacks, adds the last 1 to the exponent field. A carry
     * out of the fraction likewise gives the next power of two, or infinity.
     */
    bits_t bits = ((bits_t)(exponent - 1) << FRACTION_BITS) + (significand >> EXPONENT_BITS);
    uint32_t dropped = (uint32_t)significand & (2 * half - 1);
    if (dropped + ((uint32_t)bits & 1) > half) {
        bits++;
    }
    return to_real(sign | bits);
}
