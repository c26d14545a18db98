/* SPDX-License-Identifier: Apache-2.0 */
/* Numbered messages of 1 to 496 bytes, whose length and every byte follow from the number. */
#ifndef PATTERN_H
#define PATTERN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PATTERN_MAX_LENGTH 496U

typedef struct {
    uint32_t words[PATTERN_MAX_LENGTH / sizeof(uint32_t)];
} pattern_t;

/* Returns the length. The stride is prime to 496, so any 496 messages in a row have every one. */
static inline size_t pattern_make(uint32_t number, pattern_t *pattern)
{
    const size_t length = 1 + number % PATTERN_MAX_LENGTH * 191U % PATTERN_MAX_LENGTH;
    uint32_t state = number;

    for (size_t i = 0; i * sizeof(uint32_t) < length; ++i) {
        state = state * 1664525U + 1013904223U;
        pattern->words[i] = state;
    }
    return length;
}

static inline bool pattern_matches(uint32_t number, const void *data, size_t length)
{
    pattern_t expected;

    return pattern_make(number, &expected) == length &&
           __builtin_memcmp(data, &expected, length) == 0;
}

#endif
