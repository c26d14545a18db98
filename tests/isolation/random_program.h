/* SPDX-License-Identifier: Apache-2.0 */
#ifndef ISOLATION_RANDOM_PROGRAM_H
#define ISOLATION_RANDOM_PROGRAM_H

#include <stdbool.h>
#include <stdint.h>

/*
 * Writes the seed's program to guest_arena and its registers to guest_before. `bait` is a secure
 * address for it to aim at. If it `sends`, it also rings and writes to the link of random_link.h.
 */
void random_program(uint32_t seed, uint32_t bait, bool sends);

/* The next number of the same sequence. `limit` is at most 2^16. */
uint32_t random_below(uint32_t limit);

#endif
