/* SPDX-License-Identifier: Apache-2.0 */
#ifndef BENCH_COPROCESSORS_TOUCH_H
#define BENCH_COPROCESSORS_TOUCH_H

#ifdef DUET_USES_COPROCESSORS
#define IS_DECLARED 1
#else
#define IS_DECLARED 0
#endif

/* One instruction of a coprocessor, if the image declares them. */
static inline void touch(void)
{
    if (IS_DECLARED) {
        __asm__ volatile("dsp.zero q0");
    }
}

#endif
