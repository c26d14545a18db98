/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The link layer: two rings, whether a session on them stands, and the buffers on loan. It knows
 * nothing of endpoints.
 *
 * Invariants:
 * - No buffer is taken or given unless link_standing() has just allowed it.
 * - A session begins only when no note says NOTE_LOANED, so a buffer of one is never in use during
 *   the next.
 * - Only duet_rpmsg_poll() brings a link up or takes from its receive queue. Any context may take
 *   the link down.
 * - No hook or callback is called with the lock held, except the cache hooks.
 */
#ifndef DUET_RPMSG_LINK_H
#define DUET_RPMSG_LINK_H

#include "ring.h"
#include "table.h"

/*
 * The link is up in the positive states. Only STATE_UP_REMOTE shares a bit with a mark, so one test
 * covers the role, the state and the mark.
 */
enum {
    STATE_JOINING = INT32_MIN,
    STATE_DOWN = 0,
    STATE_UP_REMOTE = 1,
    STATE_UP_HOST = 0x10000
};

/* The remote's marks, explained in session.c. */
enum {
    MARK_FRESH,
    MARK_JOINED,
    MARK_LEFT
};

/* Checks a configuration and fills in a link that is down. Errors: as duet_rpmsg_start(). */
duet_rpmsg_status_t duet_rpmsg_init_link(duet_rpmsg_link_t *link,
                                         const duet_rpmsg_config_t *config);

/* Forgets the cursors and who had which buffer. */
void duet_rpmsg_forget_session(duet_rpmsg_link_t *link);

void duet_rpmsg_wake(duet_rpmsg_link_t *link);

/* Releases the lock of a call that cannot go on, takes the link down and has the link polled. */
void duet_rpmsg_give_up(duet_rpmsg_link_t *link, uintptr_t lock);

bool duet_rpmsg_has_lent(const duet_rpmsg_link_t *link, const duet_rpmsg_buffer_t *buffer,
                         const duet_rpmsg_queue_t *queue);

/* With the lock held. Only for a starved sender is the peer to kick when it returns a buffer. */
void duet_rpmsg_set_starved(duet_rpmsg_link_t *link, bool starved);

/* Returns whether a starved sender can go on now, and if so stops asking for kicks. */
bool duet_rpmsg_end_starvation(duet_rpmsg_link_t *link);

/* Whether a host is ready, with the rings where they were. It moves none without clearing both. */
INLINE bool link_host_is_ready(duet_rpmsg_link_t *link)
{
    const volatile duet_rpmsg_device_t *device = table_device(link);

    return LIKELY((device->status & DUET_RPMSG_STATUS_READY) != 0) &&
           LIKELY(device->ring[0].address == link->tx.address);
}

/*
 * Returns the role in which the ring with this mark, and its buffers, may be used now. A host owns
 * them. A remote has to look each time, since a stock host takes them away without a kick and
 * without waiting.
 */
static inline ring_role_t link_standing(duet_rpmsg_link_t *link, uint32_t mark)
{
    uint32_t state = (uint32_t)link->state;

    if (LIKELY((mark & state) != 0)) {
        if (LIKELY(link_host_is_ready(link))) {
            return AS_REMOTE;
        }
    } else if (LIKELY((state & STATE_UP_HOST) != 0)) {
        return AS_HOST;
    }
    return AS_NOBODY;
}

INLINE uint32_t link_mark(duet_rpmsg_link_t *link, const duet_rpmsg_queue_t *queue)
{
    return read16(link, queue->mark);
}

/* Whether a host's table has been loaded again, or has the remote's request for a reset. */
INLINE bool link_reset_is_wanted(duet_rpmsg_link_t *link)
{
    return role_of(link) == AS_HOST && !table_status_is_sound(table_device(link)->status);
}

/* Moves `data` from where the ring left it to the payload, and returns the header. */
INLINE void *link_skip_header(duet_rpmsg_buffer_t *buffer)
{
    uint8_t *header = buffer->data;
    buffer->data = header + DUET_RPMSG_HEADER_SIZE;
    return header;
}

INLINE uint8_t *link_header_of(const duet_rpmsg_buffer_t *buffer)
{
    return (uint8_t *)buffer->data - DUET_RPMSG_HEADER_SIZE;
}

#endif
