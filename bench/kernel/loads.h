/* SPDX-License-Identifier: Apache-2.0 */
/* The work of less urgent threads that a kernel is likely to do at a stretch, for LOAD of them. */
#ifndef BENCH_LOADS_H
#define BENCH_LOADS_H

#include <stdint.h>

enum {
    LOAD_CLASS = 2 /* that of the thread that runs the loads, which destroy all of class 1 */
};

extern const uint32_t load_count;

/** How often a load has masked interrupts itself, to make a call as a handler does. */
extern volatile uint32_t load_maskings;

/** Makes the threads and objects of a load, works them a few times, and destroys them. */
void load_run(uint32_t load);

#endif
