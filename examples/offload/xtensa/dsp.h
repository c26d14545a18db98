/* SPDX-License-Identifier: Apache-2.0 */
/* Fixed-point signal processing. Every value is Q15; results are rounded and saturate. */
#ifndef DSP_H
#define DSP_H

#include <stddef.h>
#include <stdint.h>

#include "protocol.h"

/* output[n] = sum of taps[k] * input[n + FIR_TAPS - 1 - k], for each n that has a full history. */
void dsp_fir(const int16_t taps[FIR_TAPS], const int16_t input[FIR_INPUTS],
             int16_t output[FIR_OUTPUTS]);

/* The discrete Fourier transform divided by FFT_POINTS, for inputs of magnitude up to 1. */
void dsp_fft(const complex_t input[FFT_POINTS], complex_t output[FFT_POINTS]);

#endif
