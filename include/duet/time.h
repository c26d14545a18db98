/* SPDX-License-Identifier: Apache-2.0 */
/* Time finer than the tick. */
#ifndef DUET_TIME_H
#define DUET_TIME_H

#include <stdint.h>

#include <duet_board.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Converts microseconds to counts, rounding down. */
#define DUET_TIME_FROM_US(us)                                               \
    ((DUET_TIME_HZ) % 1000000U ? (uint64_t)(us) * (DUET_TIME_HZ) / 1000000U \
                               : (uint64_t)(us) * ((DUET_TIME_HZ) / 1000000U))

/**
 * Returns a counter that runs at DUET_TIME_HZ and wraps. In S-World it is a secure timer, which
 * the guest cannot move. Any world, any context.
 */
uint32_t duet_time_count(void);

/** Returns the same counter in 64 bits. S-World, any context. */
uint64_t duet_time_now(void);

#ifdef __cplusplus
}
#endif

#endif
