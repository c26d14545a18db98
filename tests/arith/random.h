/* SPDX-License-Identifier: Apache-2.0 */
/* Seeded operands that favour the bit patterns at which carries, ties and cancellation happen. */
#ifndef RANDOM_H
#define RANDOM_H

#include <stdint.h>

static inline uint64_t random_bits(void)
{
    static uint64_t state = 0x0123456789abcdefU;

    state ^= state << 13;
    state ^= state >> 7;
    state ^= state << 17;
    return state;
}

static inline uint32_t random_below(uint32_t limit)
{
    return (uint32_t)(random_bits() >> 32) % limit;
}

/* Noise of any length at either end, or a few long runs of ones and zeros. */
static inline uint64_t random_pattern(void)
{
    uint64_t bits = 0;

    switch (random_below(4)) {
    case 0:
        return random_bits();
    case 1:
        bits = random_bits();
        return bits >> random_below(64);
    case 2:
        bits = random_bits();
        return bits << random_below(64);
    default:
        for (uint32_t edges = random_below(6); edges > 0; edges--) {
            bits ^= UINT64_MAX >> random_below(64);
        }
        return bits;
    }
}

#endif
