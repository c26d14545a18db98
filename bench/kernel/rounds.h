/* SPDX-License-Identifier: Apache-2.0 */
/* Timing threads that loop for ever. */
#ifndef BENCH_ROUNDS_H
#define BENCH_ROUNDS_H

#include <stdint.h>

#include <cmsis_os2.h>

enum {
    ROUND_COUNTERS = 5
};

/** Each loop counts its rounds in one of these. */
extern volatile uint32_t rounds[ROUND_COUNTERS];

/** Makes a thread that is less urgent than the benchmark's by `below`, which is 1 to 16. */
osThreadId_t rounds_start(osThreadFunc_t loop, uint32_t argument, int32_t below);

/**
 * Lets those threads run, ends them, and reports the instructions for each round, ticks included.
 * The first `counters` must have kept pace with each other.
 */
void rounds_report(const char *name, uint32_t counters);

#endif
