/* SPDX-License-Identifier: Apache-2.0 */
/* What deadlines.c and its guest share. */
#ifndef BENCH_DEADLINES_H
#define BENCH_DEADLINES_H

#include <duet/board.h>
#include <duet/ssc.h>

/* S-World chooses here how the guest holds interrupts back, before it starts the guest. */
#define WAY (*(volatile uint32_t *)DUET_LOCAL_RAM_BASE)

enum {
    BY_LEVEL_3,
    BY_LEVEL_15,
    BY_EXCM,
    BY_INTENABLE,
    BY_WAITI,
    BY_MASKED_CALLS,
    BY_MASKED_TRAPS,
    WAYS
};

DUET_SSC(do_nothing, DUET_SSC_USER);

#endif
