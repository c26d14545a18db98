/* SPDX-License-Identifier: Apache-2.0 */
/*
 * What the monitor's C shares with its assembly in entry/. All else is private to one module.
 *
 * Special registers are divided. EPC1, EXCSAVE1, EXCCAUSE, EXCVADDR and DEPC are the guest's:
 * the few exceptions that S-World returns from put back what they overwrite. EPC, EPS and EXCSAVE
 * of levels 2 and up are S-World's, and are scrubbed before the guest runs.
 */
#ifndef DUET_MONITOR_STATE_H
#define DUET_MONITOR_STATE_H

#include <duet/abi.h>

#include "arch/xtensa/port.h"

/* It directly follows duet_cpu, so that assembly reaches both through one pointer. */
struct duet_monitor {
    /* Each flag is true if it is not 0. */
    uint32_t needs_scrub;  /* an SSC may not return by its fast exit, which scrubs nothing */
    uint32_t needs_lender; /* duet_call_ns() has something to do before the guest goes on */

    uint32_t leave_reason; /* a LEAVE_ value */
    struct duet_registers guest;
    uint32_t guest_lcount;
#ifdef DUET_USES_COPROCESSORS
    uint32_t coprocessors_taken;         /* a flag: they do not hold the guest's state */
    uint32_t guest_epc1, guest_exccause; /* as the guest left them, for the trap to put back */
#endif

    /* Where a low interrupt goes, if PS.UM is clear and if it is set. */
    uint32_t kernel_interrupt_vector, user_interrupt_vector;

    /* The thread inside duet_call_ns(). */
    struct {
        uint32_t sp;          /* at the frame of duet_monitor_enter() */
        uint32_t *canary;     /* the lowest word of its stack, which holds its own address */
        void (*resume)(void); /* the thread's own, while it is switched out */
        uint32_t resume_ps;
        uint64_t lost_core_at;
    } lender;

    /* See guard.h. Moments and spans are in counts of the secure timer. */
    struct {
        uint32_t period;
        uint32_t fire_by;     /* just past the next deadline */
        uint32_t routine;     /* the period, or on probation INT32_MAX: no sample is routine */
        uint32_t probation;   /* while the guest is on probation, how long that lasts; else 0 */
        uint32_t started_for; /* the span that the last resumption chose */
    } guard;

    /*
     * If not NULL, called on every NMI that hits S-World, with no stack, and with a3 = the address
     * to return to. It may change a0 to a3, and must start the guard if it wants another sample.
     */
    void (*service_sampler)(void);

    /* Room for handlers that have no stack: a2 of each level, and a0 and a3 for the sampler. */
    uint32_t spare_a2[XCHAL_NMILEVEL + 1], spare_a0, spare_a3;

    void (*services[DUET_SSC_COUNT])(void);
} __attribute__((aligned(16)));

extern struct duet_monitor duet_monitor;

#endif
