/* SPDX-License-Identifier: Apache-2.0 */
/* The endpoint layer's part in starting and ending sessions, and all else that a poll does. */
#ifndef DUET_RPMSG_SUPERVISOR_H
#define DUET_RPMSG_SUPERVISOR_H

#include "link.h"

/*
 * Ends a poll that has more to do than deliver messages. `last` is RING_TAKEN if it took one, and
 * then `more` says whether another waits. Returns the poll's result.
 */
bool duet_rpmsg_supervise(duet_rpmsg_link_t *link, ring_result_t last, bool more);

#endif
