/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The guard: a one-shot timer on the NMI, which runs whenever the guest does.
 *
 *              period        period      less
 *   resume |-------------|-------------|------|
 *                     sample        sample   ^ fire_by
 *                                            deadline
 *
 * It fires once a period, and just after each deadline that duet_guard_expect() has announced. If
 * it finds a mid interrupt waiting, the guest leaves and the interrupt is served. So the guest can
 * delay an announced interrupt by a few instructions, and any other by a period.
 *
 * Being found masked is no offence, since it may be any short critical section. But it puts the
 * guest on probation, during which ICOUNT counts the instructions that it runs unmasked. If there
 * is none by the end of the grace period, that is a violation.
 *
 * entry/switch.S starts the timer, entry/high_levels.S takes the samples, and this module decides.
 */
#ifndef DUET_MONITOR_GUARD_H
#define DUET_MONITOR_GUARD_H

#include <stdbool.h>
#include <stdint.h>

/* The most that the guest may delay an interrupt that was not announced. */
enum {
    DUET_GUARD_DEFAULT_BOUND = 10000,
    DUET_GUARD_SMALLEST_BOUND = 2000,
    DUET_GUARD_LARGEST_BOUND = 1 << 30,
};

/* Masked. */
void duet_guard_set_bound(uint32_t bound);

/* The rest are for the lender. This one moves on from a deadline that has passed. */
void duet_guard_review(void);

/* The NMI has made the guest leave. Returns whether the guest is in violation. */
bool duet_guard_judge(bool held_back);

/* Ends any probation. */
void duet_guard_acquit(void);

#endif
