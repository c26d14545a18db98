/* SPDX-License-Identifier: Apache-2.0 */
#include "jobs.h"

#include "vectors.h"

#define PEAK_THRESHOLD 1000U

static operation_t operation_of(uint32_t number)
{
    return number % 2 == 0 ? OPERATION_FIR : OPERATION_FFT;
}

static uint32_t vector_of(uint32_t number)
{
    return number / 2 % VECTOR_COUNT;
}

/* Returns the larger of `so_far` and the magnitude of `value`. */
static uint32_t largest(uint32_t so_far, int32_t value)
{
    const uint32_t magnitude = (uint32_t)(value < 0 ? -value : value);

    return magnitude > so_far ? magnitude : so_far;
}

void job_prepare(uint32_t number, request_t *request)
{
    *request = (request_t){.operation = operation_of(number), .tag = number};
    if (request->operation == OPERATION_FIR) {
        const fir_vector_t *vector = &fir_vectors[vector_of(number)];

        __builtin_memcpy(request->fir.taps, vector->taps, sizeof(vector->taps));
        __builtin_memcpy(request->fir.input, vector->input, sizeof(vector->input));
    } else {
        __builtin_memcpy(request->fft, fft_vectors[vector_of(number)].input, sizeof(request->fft));
    }
}

static uint32_t fft_error(const complex_t *actual, const complex_t *expected)
{
    uint32_t error = 0;

    for (size_t i = 0; i < FFT_POINTS; ++i) {
        error = largest(error, actual[i].re - expected[i].re);
        error = largest(error, actual[i].im - expected[i].im);
    }
    return error;
}

bool job_check(uint32_t number, const reply_t *reply, size_t length, tally_t *tally)
{
    const operation_t operation = operation_of(number);
    bool right = length == sizeof(*reply) && reply->refused == 0 && reply->tag == number;

    if (right && operation == OPERATION_FIR) {
        const int16_t *expected = fir_vectors[vector_of(number)].output;

        right = __builtin_memcmp(reply->fir, expected, sizeof(reply->fir)) == 0;
    } else if (right) {
        const uint32_t error = fft_error(reply->fft, fft_vectors[vector_of(number)].output);

        tally->worst_fft_error = largest(tally->worst_fft_error, (int32_t)error);
        right = error <= FFT_TOLERANCE;
    }
    if (!right) {
        ++tally->wrong;
        return false;
    }
    ++tally->right;
    if (tally->fewest_counts[operation] == 0 || reply->counts < tally->fewest_counts[operation]) {
        tally->fewest_counts[operation] = reply->counts;
    }
    return true;
}

static unsigned peak(const int16_t *samples, size_t count)
{
    uint32_t found = 0;

    for (size_t i = 0; i < count; ++i) {
        found = largest(found, samples[i]);
    }
    return found;
}

void job_describe(uint32_t number, const reply_t *reply, print_fn *print)
{
    if (number == 0) {
        print("FIR: the low-pass filter took a tone and a whistle from peak %u to %u\n",
              peak(fir_vectors[0].input, FIR_INPUTS), peak(reply->fir, FIR_OUTPUTS));
    } else if (number == 1) {
        print("FFT: found");
        for (unsigned bin = 0; bin < FFT_POINTS; ++bin) {
            if (largest(0, reply->fft[bin].re) > PEAK_THRESHOLD) {
                print(" %d in bin %u,", reply->fft[bin].re, bin);
            }
        }
        print(" and no other tone\n");
    }
}
