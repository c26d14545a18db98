/* SPDX-License-Identifier: Apache-2.0 */
/* What host.c and its guest share. */
#ifndef BENCH_LOST_H
#define BENCH_LOST_H

#include <duet/board.h>
#include <duet/ssc.h>

enum habit {
    COMPUTES,
    TICKS, /* it computes in a thread of its own kernel */
    MASKS, /* for 40 instructions in every 1,000, up to the level of secure interrupts */
    CALLS, /* an empty service after every 1,000 instructions */
};

struct shared {
    uint32_t habit;        /* chosen by S-World before it starts the guest */
    uint32_t instructions; /* of the guest's computation so far */
};

#define SHARED ((volatile struct shared *)DUET_LOCAL_RAM_BASE)

DUET_SSC(do_nothing, DUET_SSC_USER);

#endif
