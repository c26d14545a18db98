/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The monitor's assembly: every way into the guest and out of it.
 *
 *   exceptions.S   the exception vectors: forwards low interrupts, recognises SSCs
 *   ssc.S          an SSC, from there to its service and back
 *   interrupts.S   mid interrupts
 *   doorbell.S     the mid interrupt that the guest itself raises
 *   high_levels.S  the guard's NMI, and what else the monitor cannot mask
 *   switch.S       leaving the guest, for any of those reasons, and resuming it
 *   sleep.S, wipe.S, coprocessors.S
 */
#ifndef DUET_MONITOR_ENTRY_H
#define DUET_MONITOR_ENTRY_H

#include <stdbool.h>
#include <stdint.h>

/* Masked. Runs the guest from duet_monitor.guest and returns a LEAVE_ value, unmasked. */
uint32_t duet_monitor_enter(void);

/* Masked. Stops the guard, and what the guest may have left running to interrupt S-World. */
void duet_monitor_silence(void);

/* Never called: the resume address of a lender that was switched out in secure code. */
void duet_monitor_switch_in(void);

/* Masked. Waits for a mid interrupt and serves it, or if asked for a low one. Returns masked. */
void duet_monitor_sleep(bool low_wakes);

/* Masked, and only if the guest's timer is relayed. If it is due, raises its low interrupt. */
void duet_monitor_relay_timer(void);

/* In the lender. Resets the registers that duet_monitor.guest does not hold, using it. */
void duet_monitor_wipe(void);

/* The handler of a duet_ns_work_t's doorbell. */
void duet_monitor_doorbell(void *work);

/* Has the guard's NMI fire once, `counts` from now. */
void duet_guard_start(uint32_t counts);

#endif
