/* SPDX-License-Identifier: Apache-2.0 */
/* What the tests need to know about the core. For C and assembly, in both worlds. */
#ifndef ISOLATION_CORE_H
#define ISOLATION_CORE_H

#include <duet/core.h>

/* 1 or 0, in terms that the assembler shares with C. */
#define IS_BELOW(n, count) ((((1 << (count)) - 1) >> (n)) & 1)
#define HAS_LEVEL(n)       IS_BELOW(n, XCHAL_NMILEVEL + 1)
#define HAS_TIMER(n)       IS_BELOW(n, XCHAL_NUM_TIMERS)

#ifndef XCHAL_HAVE_OCD
#define XCHAL_HAVE_OCD 1
#endif

#define FRAMES     (XCHAL_NUM_AREGS / 4)
#define ALL_FRAMES ((1 << FRAMES) - 1) /* for WINDOWSTART */

/* Two core timers that the guest can aim at S-World: one on a mid level, and one above those. */
#if XCHAL_NUM_TIMERS == 3
#define MID_TIMER       1
#define MID_TIMER_LINE  XCHAL_TIMER1_INTERRUPT
#define HIGH_TIMER      2
#define HIGH_TIMER_LINE 13
#elif (DUET_MID_LINES >> XCHAL_TIMER0_INTERRUPT) & 1
#define MID_TIMER       0
#define MID_TIMER_LINE  XCHAL_TIMER0_INTERRUPT
#define HIGH_TIMER      1
#define HIGH_TIMER_LINE XCHAL_TIMER1_INTERRUPT
#else
#define MID_TIMER       1
#define MID_TIMER_LINE  XCHAL_TIMER1_INTERRUPT
#define HIGH_TIMER      0
#define HIGH_TIMER_LINE XCHAL_TIMER0_INTERRUPT
#endif

/* The monitor raises this line when the guest's timer is due. */
#if DUET_GUEST_TIMER_IS_RELAYED
#define RELAY_LINES (1U << DUET_IRQ_GUEST_TIMER)
#else
#define RELAY_LINES 0U
#endif

/* The mid level of a line. */
#define LEVEL_OF(line) \
    (2 + ((DUET_MID_LINES_3_ >> (line)) & 1) + 2 * ((DUET_MID_LINES_4_ >> (line)) & 1))

#endif
