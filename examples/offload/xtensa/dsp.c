/* SPDX-License-Identifier: Apache-2.0 */
/*
 * MAC16 multiplies 16-bit halves of two registers into a 40-bit accumulator, and can load the next
 * word in the same instruction. The image declares it and the zero-overhead loops in REGISTERS.
 */
#include "dsp.h"

#include <string.h>

#ifdef __clang_analyzer__ /* which has no such register */
#define ACCUMULATOR "cc"
#else
#define ACCUMULATOR "acc"
#endif

#define Q15_BITS 15
#define Q15_HALF (1 << (Q15_BITS - 1))
#define QUARTER  (FFT_POINTS / 4)

/* dot() takes this many products in each round, and reads one word beyond the last. */
#define ROUND      4
#define READ_AHEAD 2

/* 32768 sin(2 pi n / FFT_POINTS), over a quarter of a turn. */
static const uint16_t sine[] = {
    0,     3212,  6393,  9512,  12540, 15447, 18205, 20788, 23170,
    25330, 27246, 28899, 30274, 31357, 32138, 32610, 32768,
};
_Static_assert(sizeof(sine) / sizeof(sine[0]) == QUARTER + 1, "the table is for 64 points");

static int16_t saturate(int32_t value)
{
    return (int16_t)(value > INT16_MAX ? INT16_MAX : value < INT16_MIN ? INT16_MIN : value);
}

/* Returns the rounded sum of a[i] * b[i]. Both are aligned to a word. */
static inline int32_t dot(const int16_t *a, const int16_t *b, size_t rounds)
{
    uint32_t low = Q15_HALF;
    uint32_t high = 0;

    /* ldinc steps its pointer before it loads. */
    __asm__("wsr.acclo %[low]; wsr.acchi %[high]\n"
            "addi %[a], %[a], -4; addi %[b], %[b], -4\n"
            "ldinc m0, %[a]; ldinc m2, %[b]\n"
            "loop %[rounds], 1f\n"
            "mula.dd.ll.ldinc m1, %[a], m0, m2\n"
            "mula.dd.hh.ldinc m3, %[b], m0, m2\n"
            "mula.dd.ll.ldinc m0, %[a], m1, m3\n"
            "mula.dd.hh.ldinc m2, %[b], m1, m3\n"
            "1: rsr.acclo %[low]; rsr.acchi %[high]"
            : [low] "+r"(low), [high] "+r"(high), [a] "+&r"(a), [b] "+&r"(b)
            : [rounds] "r"(rounds)
            : ACCUMULATOR, "memory");
    /* The taps are the caller's, so the sum may need more than 32 bits. */
    return (int32_t)(high << (32 - Q15_BITS) | low >> Q15_BITS);
}

void dsp_fir(const int16_t taps[FIR_TAPS], const int16_t input[FIR_INPUTS],
             int16_t output[FIR_OUTPUTS])
{
    /* Samples are loaded in pairs, so an odd output starts one early, behind a tap of zero. */
    _Alignas(4) int16_t for_even[FIR_TAPS + READ_AHEAD] = {0};
    _Alignas(4) int16_t for_odd[FIR_TAPS + ROUND + READ_AHEAD] = {0};
    _Alignas(4) int16_t samples[FIR_OUTPUTS + FIR_TAPS + ROUND];

    _Static_assert(FIR_TAPS % ROUND == 0 && FIR_OUTPUTS % 2 == 0, "nothing is left over");
    for (size_t k = 0; k < FIR_TAPS; ++k) {
        for_even[k] = for_odd[k + 1] = taps[FIR_TAPS - 1 - k];
    }
    memcpy(samples, input, FIR_INPUTS * sizeof(input[0]));
    memset(&samples[FIR_INPUTS], 0, sizeof(samples) - FIR_INPUTS * sizeof(input[0]));

    for (size_t n = 0; n < FIR_OUTPUTS; n += 2) {
        output[n] = saturate(dot(for_even, &samples[n], FIR_TAPS / ROUND));
        output[n + 1] = saturate(dot(for_odd, &samples[n], FIR_TAPS / ROUND + 1));
    }
}

static size_t reverse_bits(size_t index)
{
    size_t reversed = 0;

    for (size_t bit = 1; bit < FFT_POINTS; bit *= 2) {
        reversed = reversed * 2 + ((index & bit) != 0);
    }
    return reversed;
}

/* Returns (q15 + q30) / 2. Halving at every stage keeps the magnitudes within 1. */
static int16_t mean(int32_t q15, int32_t q30)
{
    return saturate((q15 * Q15_HALF + (q30 >> 1) + Q15_HALF) >> Q15_BITS);
}

static uint32_t pair(int32_t low, int32_t high)
{
    return (uint16_t)low | (uint32_t)high << 16;
}

/*
 * Returns the negated twiddle factor as a pair, since 1 does not fit Q15 and -1 does. `turn` is its
 * angle, in steps of 1 / FFT_POINTS and below half a turn.
 */
static uint32_t negated_twiddle(size_t turn)
{
    const int32_t cos = turn <= QUARTER ? sine[QUARTER - turn] : -sine[turn - QUARTER];
    const int32_t sin = sine[turn <= QUARTER ? turn : FFT_POINTS / 2 - turn];

    return pair(-cos, -sin);
}

static void butterfly(complex_t *even, complex_t *odd, uint32_t negated)
{
    int32_t minus_re;
    int32_t minus_im;

    __asm__("mul.aa.ll %[w], %[z]; mula.aa.hh %[w], %[z]; rsr.acclo %[re]\n"
            "mul.aa.lh %[w], %[z]; muls.aa.hl %[w], %[z]; rsr.acclo %[im]"
            : [re] "=&r"(minus_re), [im] "=r"(minus_im)
            : [w] "r"(negated), [z] "r"(pair(odd->re, odd->im))
            : ACCUMULATOR);
    *odd = (complex_t){mean(even->re, minus_re), mean(even->im, minus_im)};
    *even = (complex_t){mean(even->re, -minus_re), mean(even->im, -minus_im)};
}

/* Radix 2, decimation in time. */
void dsp_fft(const complex_t input[FFT_POINTS], complex_t output[FFT_POINTS])
{
    for (size_t n = 0; n < FFT_POINTS; ++n) {
        output[reverse_bits(n)] = input[n];
    }
    for (size_t half = 1, step = FFT_POINTS / 2; half < FFT_POINTS; half *= 2, step /= 2) {
        for (size_t k = 0; k < half; ++k) {
            const uint32_t negated = negated_twiddle(k * step);

            for (size_t n = k; n < FFT_POINTS; n += 2 * half) {
                butterfly(&output[n], &output[n + half], negated);
            }
        }
    }
}
