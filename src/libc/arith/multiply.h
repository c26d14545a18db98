/* SPDX-License-Identifier: Apache-2.0 */
/* The 64-bit product of two words, for cores that have MUL16U and MULL but no MULUH. */
#ifndef DUET_ARITH_MULTIPLY_H
#define DUET_ARITH_MULTIPLY_H

#include <stdint.h>

static inline __attribute__((always_inline)) uint32_t multiply_halves(uint32_t a, uint32_t b)
{
#ifdef __XTENSA__
    /* GCC would clear the upper halves first, which MUL16U ignores anyway. */
    uint32_t product;
    __asm__("mul16u %0, %1, %2" : "=r"(product) : "r"(a), "r"(b));
    return product;
#else
    return (a & 0xffffU) * (b & 0xffffU);
#endif
}

static inline __attribute__((always_inline)) uint32_t multiply_high(uint32_t a, uint32_t b)
{
    /* A product of two halves leaves room for one more half, so neither sum carries. */
    uint32_t first = multiply_halves(a >> 16, b) + (multiply_halves(a, b) >> 16);
    uint32_t second = multiply_halves(a, b >> 16) + (first & 0xffffU);

    return multiply_halves(a >> 16, b >> 16) + (first >> 16) + (second >> 16);
}

static inline __attribute__((always_inline)) uint64_t join_words(uint32_t high, uint32_t low)
{
    return (uint64_t)high << 32 | low;
}

#endif
