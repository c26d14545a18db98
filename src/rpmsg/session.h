/* SPDX-License-Identifier: Apache-2.0 */
/* The link layer's handshake: bringing a link up, and up again after either side restarts. */
#ifndef DUET_RPMSG_SESSION_H
#define DUET_RPMSG_SESSION_H

#include "link.h"

/*
 * Goes as far towards a new session as the peer allows, on a link that is not up. Sets `told_up` if
 * the session has begun, and otherwise `obstacle`.
 */
void duet_rpmsg_negotiate(duet_rpmsg_link_t *link);

#endif
