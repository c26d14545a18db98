/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Invariants:
 * - Every access to shared memory is volatile, and no value is read twice between its check and
 *   its use. Nothing that this side relies on is kept there.
 * - A buffer's note says who has it. Rings are rebuilt only when no note says NOTE_LOANED, so a
 *   buffer of one session is never in use during the next.
 * - Only duet_rpmsg_poll() brings a link up or takes from its receive queue. Any context may take
 *   the link down.
 * - No hook or callback is called with the lock held, except the cache hooks.
 */
#ifndef DUET_RPMSG_INTERNAL_H
#define DUET_RPMSG_INTERNAL_H

#include <duet/rpmsg.h>
#include <duet_rpmsg_port.h>

#ifndef DUET_RPMSG_CACHED
#define DUET_RPMSG_CACHED 0
#endif

enum {
    STATE_DOWN,
    STATE_UP,
    STATE_JOINING
};

/*
 * Spare buffers, which are fresh or cancelled, form a stack. link->spare is the top one's number
 * plus one, or 0; a spare buffer's note is NOTE_SPARE plus the value that link->spare had before.
 */
enum {
    NOTE_PEER,
    NOTE_LOANED,
    NOTE_SPARE
};

/* The remote's mark, explained in session.c. */
enum {
    MARK_FRESH,
    MARK_JOINED,
    MARK_LEFT
};

static inline void cache_clean(duet_rpmsg_link_t *link, const volatile void *start, size_t size)
{
    if (DUET_RPMSG_CACHED) {
        duet_rpmsg_cache_clean(link, start, size);
    }
}

static inline void cache_invalidate(duet_rpmsg_link_t *link, const volatile void *start,
                                    size_t size)
{
    if (DUET_RPMSG_CACHED) {
        duet_rpmsg_cache_invalidate(link, start, size);
    }
}

/* Only a host knows the size of the buffers. */
static inline bool is_host(const duet_rpmsg_link_t *link)
{
    return link->buffer_size != 0;
}

static inline uint32_t read_mark(duet_rpmsg_link_t *link)
{
    cache_invalidate(link, link->mark, sizeof *link->mark);
    return *link->mark;
}

static inline bool remote_has_joined(duet_rpmsg_link_t *link)
{
    return read_mark(link) == MARK_JOINED || link->config->role == DUET_RPMSG_PLAIN_HOST;
}

static inline bool status_is_ready(duet_rpmsg_link_t *link)
{
    if (link->status == NULL) {
        return true;
    }
    cache_invalidate(link, link->status, sizeof *link->status);
    return (*link->status & (DUET_RPMSG_STATUS_READY | DUET_RPMSG_STATUS_NEEDS_RESET)) ==
           DUET_RPMSG_STATUS_READY;
}

/* session.c */
void duet_rpmsg_wake(duet_rpmsg_link_t *link);
void duet_rpmsg_supervise(duet_rpmsg_link_t *link);

/* table.c: returns the table's RPMsg entry, having written the table if need be, or NULL. */
volatile duet_rpmsg_device_t *duet_rpmsg_find_device(duet_rpmsg_link_t *link);
void duet_rpmsg_describe_rings(const duet_rpmsg_config_t *config,
                               volatile duet_rpmsg_device_t *device);

/* endpoint.c */
void duet_rpmsg_broadcast(duet_rpmsg_link_t *link, duet_rpmsg_event_t event);
void duet_rpmsg_take_announcement(duet_rpmsg_link_t *link, const duet_rpmsg_buffer_t *message);

#endif
