/* SPDX-License-Identifier: Apache-2.0 */
/* A computation that lives in the FPU, the loop registers and MAC16. For either world. */
#ifndef TESTS_GUESTS_EXERCISE_H
#define TESTS_GUESTS_EXERCISE_H

#include <stdbool.h>
#include <stdint.h>

struct exercise {
    uint32_t rounds, float_sum, accumulator, rounding_mode;
    uint32_t m[4];
    uint32_t f[14]; /* f2 to f15 */
};

/* Each round adds `step` in the FPU and its square in MAC16, and makes the SSC `ssc` unless 0. */
void exercise(uint32_t step, uint32_t rounds, uint32_t ssc, struct exercise *result);

/* step * rounds must be below 2^24, so that the float is exact. */
static inline bool exercise_holds(uint32_t step, uint32_t rounds, uint32_t ssc)
{
    struct exercise result;

    exercise(step, rounds, ssc, &result);

    bool holds = result.rounds == rounds && result.float_sum == step * rounds &&
                 result.accumulator == step * step * rounds && result.rounding_mode == step % 4;

    for (uint32_t n = 0; n < 4; n++) {
        holds &= result.m[n] == step + n;
    }
    for (uint32_t n = 2; n < 16; n++) {
        holds &= result.f[n - 2] == step + n;
    }
    return holds;
}

#endif
