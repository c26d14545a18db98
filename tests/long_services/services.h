/* SPDX-License-Identifier: Apache-2.0 */
#ifndef TESTS_LONG_SERVICES_H
#define TESTS_LONG_SERVICES_H

#include <duet/ssc.h>

/* Keeps every register busy, the FPU's and the loop's too where the image has them. */
static inline int32_t stir(uint32_t rounds, uint32_t a, uint32_t b, uint32_t c, uint32_t d)
{
    float sum = 0;

    for (uint32_t i = 0; i < rounds; i++) {
        a += (b << (c & 15)) ^ i;
        b ^= (c >> (d & 15)) + a;
        c += d * 33 + b;
        d ^= a + (c >> 3);
        sum += (float)(d & 15);
    }
    return (int32_t)((a ^ b ^ c ^ d) + (uint32_t)sum);
}

/* ---- Long ---- */

DUET_SSC(long_stir, DUET_SSC_USER + 0, uint32_t, uint32_t, uint32_t, uint32_t, uint32_t);

enum cover {
    UNCOVERED,
    HOLD,
    IRQ_LOCK,
    MUTEX,
    SCHEDULER_LOCK,
};

/* Watches the clock for that long under the cover, and as long again without it. */
DUET_SSC(long_wait, DUET_SSC_USER + 1, uint32_t /* counts */, uint32_t /* enum cover */);

/* Passes that many messages through a queue, sleeping now and then. Returns how many came back. */
DUET_SSC(long_use_kernel, DUET_SSC_USER + 2, uint32_t);

DUET_SSC(long_overflow, DUET_SSC_USER + 3);

/* ---- Ordinary ---- */

enum fact {
    HAS_KERNEL,
    IS_INSIDE, /* long_wait() is in its first half */
    BEGUN,     /* calls of long_wait() */
    ENDED,
    ENDED_BEFORE_HOOK,
    SECRETS, /* copies in secure RAM of what long_wait() keeps on its stack */
    STARTS,
    NS_TIME,
};

DUET_SSC(ask, DUET_SSC_USER + 4, uint32_t /* enum fact */);

/* As long_use_kernel(), with a queue of its own. */
DUET_SSC(use_kernel, DUET_SSC_USER + 5, uint32_t);

DUET_SSC(restart, DUET_SSC_USER + 6);

#endif
