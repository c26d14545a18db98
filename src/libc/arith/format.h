/* SPDX-License-Identifier: Apache-2.0 */
/*
 * What the two floating-point formats have in common. Include binary32.h or binary64.h instead.
 *
 * Between unpack() and round_to_real() a magnitude is
 *
 *     significand / 2^(WIDTH - 1) * 2^(exponent - BIAS)
 *
 * with an unbounded exponent. Bit 0 of a significand is sticky: it is set if anything non-zero
 * was dropped below it, which is all that rounding needs to know of those bits.
 */
#ifndef DUET_ARITH_FORMAT_H
#define DUET_ARITH_FORMAT_H

#include <stdbool.h>

#define EXPONENT_BITS (WIDTH - 1 - FRACTION_BITS)
#define EXPONENT_MAX  ((1 << EXPONENT_BITS) - 1)
#define BIAS          (EXPONENT_MAX / 2)
#define SIGN          ((bits_t)1 << (WIDTH - 1))
#define INFINITE      ((bits_t)EXPONENT_MAX << FRACTION_BITS)
#define QUIET         ((bits_t)1 << (FRACTION_BITS - 1))
#define DEFAULT_NAN   (INFINITE | QUIET)

typedef union {
    real_t real;
    bits_t bits;
} pun_t;

typedef struct {
    bits_t significand;
    int exponent;
} unpacked_t;

/*
 * The number nearest to the magnitude, with the sign given. The significand is not zero. If its
 * sticky bit stands for dropped bits, it has at least FRACTION_BITS + 3 significant bits.
 */
real_t round_to_real(bool negative, int exponent, bits_t significand);

static inline bits_t to_bits(real_t real)
{
    return (pun_t){.real = real}.bits;
}

static inline real_t to_real(bits_t bits)
{
    return (pun_t){.bits = bits}.real;
}

static inline bits_t magnitude(bits_t bits)
{
    return bits & ~SIGN;
}

static inline bool is_negative(bits_t bits)
{
    return (bits & SIGN) != 0;
}

static inline bool is_nan(bits_t bits)
{
    return magnitude(bits) > INFINITE;
}

/* The result of an operation of which at least one operand is a NaN. */
static inline real_t propagate_nan(bits_t a, bits_t b)
{
    return to_real((is_nan(a) ? a : b) | QUIET);
}

/* Takes a finite number other than zero. The significand's top bit is set, for subnormals too. */
static inline unpacked_t unpack(bits_t bits)
{
    int exponent = (int)(magnitude(bits) >> FRACTION_BITS);
    bits_t fraction = bits << EXPONENT_BITS;

    if (exponent != 0) {
        return (unpacked_t){fraction | SIGN, exponent};
    }
    int shift = leading_zeros(fraction);
    return (unpacked_t){fraction << shift, 1 - shift};
}

/* Takes any count that is not negative. */
static inline bits_t shift_right_sticky(bits_t significand, int count)
{
    if (count >= WIDTH) {
        return significand != 0;
    }
    bits_t kept = significand >> count;
    return kept | (kept << count != significand);
}

#endif
