/* SPDX-License-Identifier: Apache-2.0 */
/* Runs one long service at a time, in the lender but on a stack of its own, so that it can be
 * parked. */
#ifndef DUET_SERVICES_LONG_RUNNER_H
#define DUET_SERVICES_LONG_RUNNER_H

#include <duet/long_service.h>

/*
 * Goes on with the service that is parked, or else begins `call`, which must last until it ends.
 * Returns true and its result when it has ended, or false when it has been parked.
 */
bool duet_runner_run(const struct duet_long_call_ *call, bool may_park, int32_t *result);

/* Runs a parked service to its end, and wipes the stack. */
void duet_runner_clear(void);

/* Whether the guest would take an interrupt if it ran unmasked. */
bool duet_runner_guest_has_interrupt(void);

#endif
