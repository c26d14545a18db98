/* SPDX-License-Identifier: Apache-2.0 */
/* Conversion to an integer from the format included before this file. */

/* The whole part of the magnitude, or UINT32_MAX if that is less. */
static inline uint32_t whole_part(bits_t bits)
{
    int power = (int)(magnitude(bits) >> FRACTION_BITS) - BIAS;

    if (power < 0) {
        return 0;
    }
    if (power > 31) {
        return UINT32_MAX;
    }
    return (uint32_t)((bits << EXPONENT_BITS | SIGN) >> (WIDTH - 32)) >> (31 - power);
}
