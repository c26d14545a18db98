/* SPDX-License-Identifier: Apache-2.0 */
#include "dsp.h"

#define Q15_BITS 15
#define Q15_HALF (1 << (Q15_BITS - 1))
#define QUARTER  (FFT_POINTS / 4)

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

void dsp_fir(const int16_t taps[FIR_TAPS], const int16_t input[FIR_INPUTS],
             int16_t output[FIR_OUTPUTS])
{
    for (size_t n = 0; n < FIR_OUTPUTS; ++n) {
        /* The taps are the caller's, so the sum may need more than 32 bits. */
        int64_t sum = Q15_HALF;

        for (size_t k = 0; k < FIR_TAPS; ++k) {
            const int32_t product = taps[k] * input[n + FIR_TAPS - 1 - k];

            sum += product;
        }
        output[n] = saturate((int32_t)(sum >> Q15_BITS));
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

/* `turn` is the twiddle factor's angle, in steps of 1 / FFT_POINTS and below half a turn. */
static void butterfly(complex_t *even, complex_t *odd, size_t turn)
{
    const int32_t cos = turn <= QUARTER ? sine[QUARTER - turn] : -sine[turn - QUARTER];
    const int32_t sin = sine[turn <= QUARTER ? turn : FFT_POINTS / 2 - turn];
    const int32_t re = cos * odd->re + sin * odd->im;
    const int32_t im = cos * odd->im - sin * odd->re;

    *odd = (complex_t){mean(even->re, -re), mean(even->im, -im)};
    *even = (complex_t){mean(even->re, re), mean(even->im, im)};
}

/* Radix 2, decimation in time. */
void dsp_fft(const complex_t input[FFT_POINTS], complex_t output[FFT_POINTS])
{
    for (size_t n = 0; n < FFT_POINTS; ++n) {
        output[reverse_bits(n)] = input[n];
    }
    for (size_t half = 1, step = FFT_POINTS / 2; half < FFT_POINTS; half *= 2, step /= 2) {
        for (size_t start = 0; start < FFT_POINTS; start += 2 * half) {
            for (size_t k = 0; k < half; ++k) {
                butterfly(&output[start + k], &output[start + k + half], k * step);
            }
        }
    }
}
