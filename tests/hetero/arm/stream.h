/* SPDX-License-Identifier: Apache-2.0 */
/* Keeps the echo service as busy as the rings allow, and checks each message that comes back. */
#ifndef STREAM_H
#define STREAM_H

#include <duet/rpmsg.h>

typedef struct {
    duet_rpmsg_endpoint_t endpoint;
    uint32_t wanted;
    uint32_t sent;
    uint32_t received;
    uint32_t wrong;
    void (*after_each)(void);
} stream_t;

void stream_open(stream_t *stream, duet_rpmsg_link_t *link);

/* Has `count` more messages sent. Call it with the lock held. */
void stream_extend(stream_t *stream, uint32_t count);

#endif
