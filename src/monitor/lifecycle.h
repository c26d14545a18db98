/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Starting and ending the guest. Anyone may ask; only the lender acts, with interrupts on, so a
 * restart is preempted like the guest itself and is paid for from the guest's time.
 */
#ifndef DUET_MONITOR_LIFECYCLE_H
#define DUET_MONITOR_LIFECYCLE_H

#include <duet/monitor.h>

/* What has been asked for. A stop is carried out before a start. */
struct duet_lifecycle {
    bool stop_wanted;
    enum {
        START_NOT_WANTED,
        START_NOW,
        START_AFTER_BACKOFF,
    } start;
    duet_guest_info_t info;
};

/* Others only read it, masked. */
extern struct duet_lifecycle duet_lifecycle;

/* Masked. Whether a start or a stop has been asked for and can be carried out now. */
bool duet_lifecycle_step_is_due(void);

/* The rest are for the lender. This one is called masked, takes a step that is due, and unmasks. */
void duet_lifecycle_step(void);

/* Ends the run with a DUET_NS_ outcome. After a crash it restarts if the settings ask for that. */
void duet_lifecycle_end(int outcome, uint32_t cause, uint32_t address, const char *reason);

/* Ends the run, as the guest has asked. */
void duet_lifecycle_exit(int32_t code);

/* Counts a violation, and does what the settings ask for. */
void duet_lifecycle_violation(void);

/* If it is linked: runs any service that has been set aside to its end, before the hooks. */
__attribute__((weak)) void duet_long_services_finish(void);

#endif
