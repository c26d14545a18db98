/* SPDX-License-Identifier: Apache-2.0 */
/* The demo's two jobs, on the demo's signals. */
#include <stdlib.h>
#include <string.h>

#include "bench.h"
#include "dsp.h"
#include "vectors.h"

/* The expected transform is exact, and the fixed-point one rounds at each of its six stages. */
#define FFT_TOLERANCE 4

static void measure(void)
{
    static int16_t filtered[FIR_OUTPUTS];
    static complex_t spectrum[FFT_POINTS];

    for (uint32_t run = 0; run < VECTOR_COUNT; run++) {
        const fir_vector_t *vector = &fir_vectors[run];

        BENCH_TIME(dsp_fir, vector->taps, vector->input, filtered);
        BENCH_REQUIRE(memcmp(filtered, vector->output, sizeof(filtered)) == 0);
        bench_add(bench_between(BENCH_CALL, BENCH_RETURN));
    }
    bench_report("dsp.fir", BENCH_CALL, BENCH_RETURN);

    for (uint32_t run = 0; run < VECTOR_COUNT; run++) {
        const fft_vector_t *vector = &fft_vectors[run];

        BENCH_TIME(dsp_fft, vector->input, spectrum);
        for (size_t n = 0; n < FFT_POINTS; n++) {
            BENCH_REQUIRE(abs(spectrum[n].re - vector->output[n].re) <= FFT_TOLERANCE &&
                          abs(spectrum[n].im - vector->output[n].im) <= FFT_TOLERANCE);
        }
        bench_add(bench_between(BENCH_CALL, BENCH_RETURN));
    }
    bench_report("dsp.fft", BENCH_CALL, BENCH_RETURN);
}

int main(void)
{
    return bench_main(measure);
}
