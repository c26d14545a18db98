/* SPDX-License-Identifier: Apache-2.0 */
/*
 * What Duet makes of the core's interrupts, worked out from core-isa.h alone. For C, assembly and
 * linker scripts.
 *
 * DUET_LOW_LINES         The mask of the lines on level 1, which are the guest's.
 * DUET_MID_LINES         The mask of those from level 2 up to XCHAL_EXCM_LEVEL.
 * DUET_GUEST_TIMER       The n of the CCOMPAREn that gives the guest its tick.
 * DUET_GUEST_TIMER_LINE  The line that this timer raises.
 * DUET_IRQ_GUEST_TIMER   The line on which the guest receives it. If the timer is above level 1,
 *                        this is a software line, and the monitor relays one to the other.
 *                        Undefined if the core has no line for that.
 */
#ifndef DUET_CORE_H
#define DUET_CORE_H

#include <core-isa.h>

#if XCHAL_EXCM_LEVEL >= 2
#define DUET_MID_LINES_2_ XCHAL_INTLEVEL2_MASK
#else
#define DUET_MID_LINES_2_ 0
#endif
#if XCHAL_EXCM_LEVEL >= 3
#define DUET_MID_LINES_3_ XCHAL_INTLEVEL3_MASK
#else
#define DUET_MID_LINES_3_ 0
#endif
#if XCHAL_EXCM_LEVEL >= 4
#define DUET_MID_LINES_4_ XCHAL_INTLEVEL4_MASK
#else
#define DUET_MID_LINES_4_ 0
#endif
#if XCHAL_EXCM_LEVEL >= 5
#define DUET_MID_LINES_5_ XCHAL_INTLEVEL5_MASK
#else
#define DUET_MID_LINES_5_ 0
#endif
#if XCHAL_EXCM_LEVEL >= 6
#define DUET_MID_LINES_6_ XCHAL_INTLEVEL6_MASK
#else
#define DUET_MID_LINES_6_ 0
#endif

#define DUET_LOW_LINES XCHAL_INTLEVEL1_MASK
#define DUET_MID_LINES                                                               \
    (DUET_MID_LINES_2_ | DUET_MID_LINES_3_ | DUET_MID_LINES_4_ | DUET_MID_LINES_5_ | \
     DUET_MID_LINES_6_)

/* The bit of each timer's line, or 0. */
#if XCHAL_NUM_TIMERS > 0
#define DUET_TIMER0_BIT_ (1 << XCHAL_TIMER0_INTERRUPT)
#else
#define DUET_TIMER0_BIT_ 0
#endif
#if XCHAL_NUM_TIMERS > 1 && defined XCHAL_TIMER1_INTERRUPT
#define DUET_TIMER1_BIT_ (1 << XCHAL_TIMER1_INTERRUPT)
#else
#define DUET_TIMER1_BIT_ 0
#endif
#if XCHAL_NUM_TIMERS > 2 && defined XCHAL_TIMER2_INTERRUPT
#define DUET_TIMER2_BIT_ (1 << XCHAL_TIMER2_INTERRUPT)
#else
#define DUET_TIMER2_BIT_ 0
#endif
#define DUET_TIMER_LINES_ (DUET_TIMER0_BIT_ | DUET_TIMER1_BIT_ | DUET_TIMER2_BIT_)

/* The first timer on level 1, or else the first of all. */
#if (DUET_TIMER0_BIT_ & DUET_LOW_LINES) || !(DUET_TIMER_LINES_ & DUET_LOW_LINES)
#define DUET_GUEST_TIMER      0
#define DUET_GUEST_TIMER_LINE XCHAL_TIMER0_INTERRUPT
#elif DUET_TIMER1_BIT_ & DUET_LOW_LINES
#define DUET_GUEST_TIMER      1
#define DUET_GUEST_TIMER_LINE XCHAL_TIMER1_INTERRUPT
#else
#define DUET_GUEST_TIMER      2
#define DUET_GUEST_TIMER_LINE XCHAL_TIMER2_INTERRUPT
#endif

#define DUET_LOW_SOFTWARE_LINES_ (DUET_LOW_LINES & XCHAL_INTTYPE_MASK_SOFTWARE)

#if DUET_TIMER_LINES_ & DUET_LOW_LINES
#define DUET_GUEST_TIMER_IS_RELAYED 0
#define DUET_IRQ_GUEST_TIMER        DUET_GUEST_TIMER_LINE
#elif DUET_TIMER_LINES_ && DUET_LOW_SOFTWARE_LINES_
#define DUET_GUEST_TIMER_IS_RELAYED 1

/* The highest of the low software lines, found by halving in terms that an assembler has too. */
#define DUET_IS_NONZERO_(bits)      ((((bits) + 0xffff) >> 16) & 1)
#define DUET_HALVE_(from, width) \
    ((from) + (width)*DUET_IS_NONZERO_(DUET_LOW_SOFTWARE_LINES_ >> ((from) + (width))))
#define DUET_IRQ_GUEST_TIMER \
    DUET_HALVE_(DUET_HALVE_(DUET_HALVE_(DUET_HALVE_(DUET_HALVE_(0, 16), 8), 4), 2), 1)
#else
#define DUET_GUEST_TIMER_IS_RELAYED 0
#endif

#endif
