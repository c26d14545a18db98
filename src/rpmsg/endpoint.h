/* SPDX-License-Identifier: Apache-2.0 */
/* The endpoint layer: addresses, events and names on a link. */
#ifndef DUET_RPMSG_ENDPOINT_H
#define DUET_RPMSG_ENDPOINT_H

#include "link.h"

/* Gives a new link its name service, which stays the last in its list of endpoints. */
void duet_rpmsg_init_endpoints(duet_rpmsg_link_t *link);

void duet_rpmsg_broadcast(duet_rpmsg_link_t *link, duet_rpmsg_event_t event);

/* Counts a poll that found no message, and repeats the announcements that are due. */
void duet_rpmsg_repeat_names(duet_rpmsg_link_t *link);

#endif
