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

#include "arch/xtensa/port.h"
#include "leave.h"

/* It directly follows duet_cpu, so that assembly reaches both through one pointer. */
struct duet_monitor {
    struct duet_registers guest;
    uint32_t guest_lcount;
    uint32_t interrupt_vector;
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

bool duet_lender_claim(void);
void duet_lender_release(void);
bool duet_lender_exists(void);

/* ---- lifecycle.c ---- */

extern duet_guest_info_t duet_guest;

/* Whether a start or a stop has been asked for and can be carried out now. */
bool duet_lifecycle_is_due(void);
bool duet_lifecycle_is_backing_off(void);

/* The rest are for the lending thread. */
void duet_lifecycle_advance(void);
void duet_lifecycle_exit(int32_t code);
void duet_lifecycle_crash(uint32_t cause, uint32_t address);
void duet_lifecycle_violation(void);

/* ---- exception.c ---- */

extern uint32_t duet_exception_vector; /* 0 until the guest has registered one */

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
