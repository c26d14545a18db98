/* SPDX-License-Identifier: Apache-2.0 */
/* Signals and their expected results, which make_vectors.py computes during the build. */
#ifndef VECTORS_H
#define VECTORS_H

#include "protocol.h"

#define VECTOR_COUNT 6U

typedef struct {
    int16_t taps[FIR_TAPS];
    int16_t input[FIR_INPUTS];
    int16_t output[FIR_OUTPUTS];
} fir_vector_t;

typedef struct {
    complex_t input[FFT_POINTS];
    complex_t output[FFT_POINTS];
} fft_vector_t;

extern const fir_vector_t fir_vectors[VECTOR_COUNT];
extern const fft_vector_t fft_vectors[VECTOR_COUNT];

#endif
