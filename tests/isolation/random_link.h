/* SPDX-License-Identifier: Apache-2.0 */
/* An RPMsg link for random guests to ring, send on and scribble over. */
#ifndef ISOLATION_RANDOM_LINK_H
#define ISOLATION_RANDOM_LINK_H

#include <stdint.h>

#include <duet/board.h>
#include <duet/rpmsg.h>

/* Small, so that a random store often hits what matters. */
enum {
    LINK_BUFFERS = 4,
    LINK_BUFFER_SIZE = 64,
    LINK_ALIGN = 16,
    LINK_BASE = DUET_LOCAL_RAM_BASE,
    LINK_SIZE = DUET_RPMSG_MEMORY_SIZE(LINK_BUFFERS, LINK_BUFFER_SIZE, LINK_ALIGN),
};

/* Opens S-World's end, with an endpoint that echoes. */
void random_link_open(void);

/* Does the work of a new guest's end: joins the link and sends messages, but does not ring. */
void random_link_send(uint32_t messages);

/* Messages that S-World has received, and the bad ones that it has caught. */
uint32_t random_link_received(void);
uint32_t random_link_caught(void);

#endif
