/* SPDX-License-Identifier: Apache-2.0 */
/* The time limit of a trial. From a thread or from main(). Without a kernel there is none. */
#ifndef DUET_SERVICES_UPDATE_DEADLINE_H
#define DUET_SERVICES_UPDATE_DEADLINE_H

/* Restarts the guest after DUET_UPDATE_TRIAL_SECONDS, unless stopped. */
void duet_deadline_start(void);
void duet_deadline_stop(void);

#endif
