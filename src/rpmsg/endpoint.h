/* SPDX-License-Identifier: Apache-2.0 */
/* The endpoint layer: what a link's endpoints hear of its sessions. */
#ifndef DUET_RPMSG_ENDPOINT_H
#define DUET_RPMSG_ENDPOINT_H

#include "link.h"

/*
 * The name service is the last endpoint in a link's list, and the first to hear of each event. It
 * alone also hears of a poll that found no message, while it has names to repeat.
 */
#define EVENT_IDLE ((duet_rpmsg_event_t)(DUET_RPMSG_WRITABLE + 1))

void duet_rpmsg_tell(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_event_t event);

/*
 * Does all that a poll does besides delivering messages. `last` is what it last found in the ring,
 * and `more` whether a message still waits. Returns the poll's result.
 */
bool duet_rpmsg_supervise(duet_rpmsg_link_t *link, ring_result_t last, bool more);

#endif
