/* SPDX-License-Identifier: Apache-2.0 */
/* Addition in the format included before this file. */

static real_t add(bits_t a, bits_t b)
{
    if (magnitude(a) < magnitude(b)) {
        bits_t larger = b;
        b = a;
        a = larger;
    }
    if (is_nan(a)) {
        return to_real(a | QUIET);
    }
    if ((a ^ b) == SIGN) {
        return to_real(magnitude(a) == INFINITE ? DEFAULT_NAN : 0);
    }
    if (magnitude(a) == INFINITE || magnitude(b) == 0) {
        return to_real(a);
    }

    /*
     * Both move down by one to make room for a carry. Bits are dropped only if the exponents are
     * far apart, and then a difference loses at most one leading bit.
     */
    unpacked_t x = unpack(a);
    unpacked_t y = unpack(b);
    bits_t larger = x.significand >> 1;
    bits_t smaller = shift_right_sticky(y.significand, x.exponent - y.exponent + 1);

    return round_to_real(is_negative(a), x.exponent + 1,
                         is_negative(a ^ b) ? larger - smaller : larger + smaller);
}
