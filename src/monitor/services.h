/* SPDX-License-Identifier: Apache-2.0 */
/* The table of services, and the few that every guest needs. */
#ifndef DUET_MONITOR_SERVICES_H
#define DUET_MONITOR_SERVICES_H

#include <stdbool.h>

/* The guest has yielded, and has not run since. */
extern bool duet_guest_has_yielded;

void duet_services_init(void);

#endif
