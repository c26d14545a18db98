/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The main processor's side of the service: numbered jobs, and the checking of their results.
 * Freestanding, for bare metal and Linux alike. Even jobs are FIR filters, odd ones FFTs.
 */
#ifndef JOBS_H
#define JOBS_H

#include <stdbool.h>
#include <stddef.h>

#include "protocol.h"

/* The FIR filter must be exact. The FFT rounds at each of its six stages. */
#define FFT_TOLERANCE 2U

typedef struct {
    uint32_t right;
    uint32_t wrong;
    uint32_t worst_fft_error;  /* In units of the last place. */
    uint32_t fewest_counts[2]; /* By operation. The fewest are those of an uninterrupted job. */
} tally_t;

/* A printf(). */
typedef void print_fn(const char *format, ...) __attribute__((format(printf, 1, 2)));

void job_prepare(uint32_t number, request_t *request);

/* Compares a reply of `length` bytes with values from make_vectors.py, and counts it. */
bool job_check(uint32_t number, const reply_t *reply, size_t length, tally_t *tally);

/* Prints what the Xtensa found in the signal of job 0 or 1. Other jobs print nothing. */
void job_describe(uint32_t number, const reply_t *reply, print_fn *print);

#endif
