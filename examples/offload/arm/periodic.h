/* SPDX-License-Identifier: Apache-2.0 */
/* S-World's real-time work: one job for the Xtensa at each tick, unless the last is still out. */
#ifndef PERIODIC_H
#define PERIODIC_H

#include <duet/rpmsg.h>

#include "jobs.h"

/* For reading only. */
extern tally_t periodic_tally;

void periodic_open(duet_rpmsg_link_t *link, bool describe);
void periodic_tick(void);

/* Whether every job that was sent has come back. */
bool periodic_is_idle(void);

#endif
