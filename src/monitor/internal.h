/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The monitor's inner interface.
 *
 * Special registers are divided. EPC1, EXCSAVE1, EXCCAUSE, EXCVADDR and DEPC are the guest's:
 * S-World never takes an exception that it returns from, so they need no saving. EPC, EPS and
 * EXCSAVE of levels 2 and up are S-World's, and are scrubbed before the guest runs.
 */
#ifndef DUET_MONITOR_INTERNAL_H
#define DUET_MONITOR_INTERNAL_H

#include <duet/board.h>
#include <duet/monitor.h>
#include <duet/ssc.h>
#include <duet/trace.h>

#include "arch/xtensa/port.h"
#include "leave.h"

/* It directly follows duet_cpu, so that assembly reaches both through one pointer. */
struct duet_monitor {
    struct duet_registers guest;
    uint32_t guest_lcount;
    uint32_t interrupt_vector;
    uint32_t exception_vector; /* 0 until the guest has registered one */
    uint32_t lender_sp;
    uint32_t *canary; /* the lowest word of the lender's stack */
    /*
     * An SSC takes its fast exit only if the word here holds its own address. It is the canary
     * while nothing but the service has run, and is pointed at duet_cpu by whatever may have left
     * secure values in special registers or has something to tell duet_call_ns().
     */
    uint32_t *tripwire;
    uint32_t guard_period, guard_grace;
    uint32_t guard_suspects; /* nonzero if the last sample found a mid interrupt waiting */
    uint32_t stray_scratch[4][4];
    void (*services[DUET_SSC_COUNT])(void);
} __attribute__((aligned(16)));

extern struct duet_monitor duet_monitor;

static inline void monitor_trip(void)
{
    duet_monitor.tripwire = (uint32_t *)&duet_cpu;
}

/* Whether the lender's stack has not overflowed, and reaches down to `sp`. */
static inline bool monitor_stack_is_sound(uintptr_t sp)
{
    uintptr_t canary = (uintptr_t)duet_monitor.canary;

    return *duet_monitor.canary == canary && sp > canary;
}

/* ---- Assembly ---- */

/* Masked. Runs the guest from duet_monitor.guest and returns a LEAVE_ value, unmasked. */
uint32_t duet_monitor_enter(void);

/* Masked. Waits for an interrupt of either world, and serves a mid one. Returns masked. */
void duet_monitor_sleep(void);

/* The same, but a low interrupt does not end it. */
void duet_monitor_sleep_secure(void);

/* Masked. Zeroes the address registers of every window, and starts the windows afresh. */
void duet_monitor_wipe_windows(void);

/* Resets the guest's special registers that duet_monitor.guest does not hold. */
void duet_monitor_wipe_special(void);

/* The resume address of a watched thread: calls duet_monitor_lender_returns() first. */
void duet_monitor_switch_in(void);

/* ---- lend.c ---- */

/* Has duet_call_ns() return `result`. In the lending thread. */
void duet_monitor_conclude(int result);

/* ---- lender.c: masked ---- */

extern struct duet_lender {
    uint64_t time;                /* a stopwatch, which runs while the lender has the core */
    struct duet_context *context; /* NULL while there is none */
    void (*resume)(void);         /* its own, while it is switched out */
    uint32_t resume_ps;
    int outcome; /* for duet_call_ns() to return, or 0 */
    bool recalled;
    bool idle; /* the guest has yielded and has not run since */
} duet_lender;

/* Starts or stops a stopwatch. Stopped, it holds its total; running, the moment of its zero. */
void duet_stopwatch_press(uint64_t *stopwatch);

void duet_lender_claim(void);
void duet_lender_release(void);

/* ---- lifecycle.c ---- */

enum {
    WISH_STOP = 1,
    WISH_START = 2,      /* after the stop, if both are wished */
    WISH_START_LATER = 4 /* at the deadline; any other wish replaces it */
};

extern struct duet_lifecycle {
    uint32_t wishes;
    uint32_t
        backoff_us;    /* the wait after the next crash, unless the run lasts until the deadline */
    uint64_t deadline; /* of the back-off, or of the run that follows it */
    duet_guest_info_t guest;
    duet_guest_config_t config;
} duet_lifecycle;

/* Masked. Whether a start or a stop has been asked for and can be carried out now. */
bool duet_lifecycle_is_due(void);

/* The rest are for the lending thread. This one takes a step that is due, and unlocks to `ps`. */
void duet_lifecycle_advance(uint32_t ps);

/* Ends the run, or the attempt to begin one. */
void duet_lifecycle_end(int outcome, const char *reason, uint32_t cause, uint32_t address);

/* Does what the settings ask for after a crash, or after a violation if that is the cause. */
void duet_lifecycle_fail(uint32_t cause, uint32_t address);

/* ---- exception.c ---- */

/* Deals with any LEAVE_ value but LEAVE_INTERRUPT. */
void duet_monitor_handle(uint32_t leave);

/* ---- The others ---- */

/* Copies the image to the guest's RAM and zeroes the rest. Returns NULL, or why it is refused. */
const char *duet_image_load(duet_guest_image_t *image, uint32_t *entry);

/* Masked. Calls one of the two sleeps, and keeps the time. */
void duet_monitor_sleep_timed(void (*sleep)(void));

void duet_services_init(void);
void duet_mpu_init(void);

#endif
