/* SPDX-License-Identifier: Apache-2.0 */
/* The lender: the thread inside duet_call_ns(). Its stack, its clock, and getting its attention. */
#ifndef DUET_MONITOR_LENDER_H
#define DUET_MONITOR_LENDER_H

#include "state.h"

/* Its context, or NULL while there is none. */
extern struct duet_context *duet_lender;

/* Masked. The calling thread becomes the lender, or ceases to be. */
void duet_lender_begin(void);
void duet_lender_end(void);

/*
 * Has it go round its loop before the guest runs again. Call this after the stores it is to find.
 */
static inline void duet_lender_summon(void)
{
    __asm__ volatile("" ::: "memory");
    duet_monitor.needs_lender = true;
    duet_monitor.needs_scrub = true;
}

/* In the lender. Has duet_call_ns() return `outcome`. */
void duet_lender_conclude(int outcome);

/* Masked. What duet_call_ns() should return now, or 0 to go on. */
int duet_lender_take_outcome(void);

/* Masked. Whether a recall is waiting for an answer. */
bool duet_lender_is_recalled(void);

/* In the lender. Reports an overflow unless its stack has held and has `room` bytes left. */
void duet_lender_check_stack(uint32_t room);

/* In a service that moves to another stack. Returns the limit that was in force. */
uint32_t *duet_lender_swap_stack_limit(uint32_t *limit);

/* For entry/switch.S, masked: it has been switched in. */
void duet_lender_regain_core(void);

#endif
