/* SPDX-License-Identifier: Apache-2.0 */
/* What the secure tests share with puppet.c, the guest that does as it is told. */
#ifndef TESTS_WORLDS_STAGE_H
#define TESTS_WORLDS_STAGE_H

#include <duet/board.h>
#include <duet/ssc.h>

#define PS_INTLEVEL 0xfU

/* The boards have their spare timer and their higher software line on the top mid level. */
#define TOP_LEVEL XCHAL_EXCM_LEVEL
#define PS_NSM    (1U << 12)
#define LOW_LINE  7

/* What registers.S puts in address register n, and in SAR. */
#define PATTERN(n)  (0x5a5a5a00U + (n))
#define PATTERN_SAR 21

enum order {
    /* These go on until the order changes. */
    SLEEP,
    SPIN,
    SPIN_IN_ISR,
    SPIN_LOCKED,
    HOLD_REGISTERS,
    KEEP_YIELDING,     /* with an interrupt pending, so that it always has work */
    KEEP_CALLING_WORK, /* with `argument` */
    /* These are carried out once. */
    PROBE_LINES,
    SET_TIMER, /* for `argument` counts; its handler gives the order `after_timer` */
    CALL_VENEERS,
    CALL_RAW, /* the SSC numbered `argument` */
    READ,     /* the address `argument` */
    EXIT,     /* with `argument` */
    START_KERNEL,
};

struct registers {
    uint32_t a[16], sar;
};

struct stage {
    uint32_t order; /* first, for registers.S */
    struct registers registers;
    uint32_t argument, after_timer;
    uint32_t progress;
    uint32_t low_interrupts, isr_ps, timer_lateness;
    uint32_t ticks;
    int32_t results[8];
};

/* It lies outside the guest's RAM, so that it outlasts a restart. */
#define stage (*(volatile struct stage *)DUET_NORMAL_WINDOW_BASE)

DUET_SSC(work, DUET_SSC_USER + 0, uint32_t);

static inline uint32_t read_ps(void)
{
    uint32_t ps;

    __asm__ volatile("rsr.ps %0" : "=r"(ps));
    return ps;
}

#endif
