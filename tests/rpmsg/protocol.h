/* SPDX-License-Identifier: Apache-2.0 */
/* What the secure tests ask of the guest. It answers each order with one word, unless it dies. */
#ifndef PROTOCOL_H
#define PROTOCOL_H

#include <duet_links.h>

#define CONTROL_NAME "control"
#define ECHO_NAME    "echo" /* returns what it gets, from its callback */
#define DATA_ADDRESS 10U

#define BUFFERS DUET_LINK_WORLDS_BUFFERS
#define ROOM    (DUET_LINK_WORLDS_BUFFER_SIZE - DUET_RPMSG_HEADER_SIZE)

/* The guest counts its rings here, beyond the link's window. */
#define RINGS (*(volatile uint32_t *)(DUET_LOCAL_RAM_BASE + DUET_LINK_WORLDS_SIZE))

/* Text that only S-World sends, for the guest to look for. */
#define SECRET "for one run only"

typedef enum {
    ORDER_EXCHANGE,     /* stream `amount` messages each way; answers how many arrived in order */
    ORDER_SEND,         /* stream `amount` messages; answers how many were sent */
    ORDER_RECEIVE,      /* take `amount` messages; answers how many arrived in order */
    ORDER_RING,         /* ring the doorbell for ever */
    ORDER_FLOOD,        /* send for ever, ringing and unmasking the doorbell */
    ORDER_SCRIBBLE,     /* overwrite the window at random and ring, for ever */
    ORDER_HOLD_AND_DIE, /* hold a message and a send buffer, then fault */
    ORDER_FIND_SECRET,  /* answers how often SECRET was in the window when this run began */
    ORDER_RESET_LINK,   /* does not answer */
    ORDER_PAUSE,        /* answers 0 after `amount` ticks with its interrupts masked */
} order_kind_t;

typedef struct {
    uint32_t kind;
    uint32_t amount;
} order_t;

#endif
