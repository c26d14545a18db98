/* SPDX-License-Identifier: Apache-2.0 */
/* Conversions between float and double. A NaN keeps the top of its payload and becomes quiet. */
#include "arith.h"
#include "binary32.h"

#define DOUBLE_FRACTION_BITS 52
#define DOUBLE_EXPONENT_BITS 11
#define DOUBLE_EXPONENT_MAX  2047
#define DOUBLE_BIAS          1023

typedef union {
    double real;
    uint64_t bits;
} double_pun_t;

double __extendsfdf2(float a)
{
    bits_t bits = to_bits(a);
    uint64_t result = (uint64_t)(bits & SIGN) << 32;

    if (magnitude(bits) != 0) {
        unpacked_t x = unpack(is_nan(bits) ? bits | QUIET : bits);
        int exponent =
            x.exponent == EXPONENT_MAX ? DOUBLE_EXPONENT_MAX : x.exponent - BIAS + DOUBLE_BIAS;

        result |= (uint64_t)exponent << DOUBLE_FRACTION_BITS;
        result |= (uint64_t)(x.significand & ~SIGN) << (32 - DOUBLE_EXPONENT_BITS);
    }
    return (double_pun_t){.bits = result}.real;
}

float __truncdfsf2(double a)
{
    uint64_t bits = (double_pun_t){.real = a}.bits;
    bits_t sign = (bits_t)(bits >> 32) & SIGN;
    int exponent = (int)(bits >> DOUBLE_FRACTION_BITS) & DOUBLE_EXPONENT_MAX;
    uint64_t aligned = bits << DOUBLE_EXPONENT_BITS;
    bits_t fraction = ((bits_t)(aligned >> 32) & ~SIGN) | ((bits_t)aligned != 0);

    if (exponent == DOUBLE_EXPONENT_MAX && fraction != 0) {
        return to_real(sign | DEFAULT_NAN | fraction >> EXPONENT_BITS);
    }
    /* Zero, subnormals and infinity need no case: their exponents are far out of float's range. */
    return round_to_real(sign != 0, exponent - DOUBLE_BIAS + BIAS, SIGN | fraction);
}
