/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Time. Ticks are derived from a free-running counter, so a tick that is served late, or not at
 * all, loses nothing as long as one is served in every 2^32 counts.
 *
 * These are called unmasked, by the thread that holds the lock.
 */
#ifndef DUET_KERNEL_TICK_H
#define DUET_KERNEL_TICK_H

#include <stdint.h>

void duet_tick_start(void);

/* Stops the tick, and counts any that is outstanding. */
void duet_tick_stop(void);

/* Counts `ticks` in place of those that have come since the stop, and goes on in the old phase. */
void duet_tick_resume(uint32_t ticks);

#endif
