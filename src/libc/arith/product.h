/* SPDX-License-Identifier: Apache-2.0 */
/* Multiplication in the format included before this file. */

/* The upper half of the double-width product, with a sticky bit. The including file defines it. */
static bits_t multiply_significands(bits_t a, bits_t b);

static inline real_t product(bits_t a, bits_t b)
{
    bits_t sign = (a ^ b) & SIGN;
    bool has_zero = magnitude(a) == 0 || magnitude(b) == 0;

    if (magnitude(a) >= INFINITE || magnitude(b) >= INFINITE) {
        if (is_nan(a) || is_nan(b)) {
            return propagate_nan(a, b);
        }
        return to_real(has_zero ? DEFAULT_NAN : sign | INFINITE);
    }
    if (has_zero) {
        return to_real(sign);
    }

    unpacked_t x = unpack(a);
    unpacked_t y = unpack(b);
    return round_to_real(sign != 0, x.exponent + y.exponent - BIAS + 1,
                         multiply_significands(x.significand, y.significand));
}
