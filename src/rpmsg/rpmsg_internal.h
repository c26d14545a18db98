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

#ifndef DUET_RPMSG_PORT_TRACE
#define DUET_RPMSG_PORT_TRACE(event, length, to) ((void)0)
#endif

#define LIKELY(condition)   __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

#ifndef DUET_RPMSG_CACHED
#define DUET_RPMSG_CACHED 0
#endif

#ifndef DUET_RPMSG_PORT_HAS_HALF_WORDS
static inline uint32_t duet_rpmsg_port_load16(const volatile uint16_t *from)
{
    return *from;
}

static inline void duet_rpmsg_port_store16(volatile uint16_t *to, uint32_t value)
{
    *to = (uint16_t)value;
}
#endif

/* Only STATE_UP shares a bit with a mark, which lets a poll test both at once. */
enum {
    STATE_DOWN = 0,
    STATE_UP = DUET_RPMSG_STATE_UP,
    STATE_JOINING = 0x10000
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

static inline bool window_holds(const duet_rpmsg_config_t *config, uint32_t offset, uint32_t size)
{
    return offset <= config->memory_size && size <= config->memory_size - offset;
}

static inline uint32_t read_mark(duet_rpmsg_link_t *link)
{
    cache_invalidate(link, link->mark, sizeof *link->mark);
    return duet_rpmsg_port_load16(link->mark);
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
bool duet_rpmsg_supervise(duet_rpmsg_link_t *link);

/* table.c: returns the table's RPMsg entry, having written the table if need be, or NULL. */
volatile duet_rpmsg_device_t *duet_rpmsg_find_device(duet_rpmsg_link_t *link);
/* Reads the status before whatever it vouches for. True if there is no table. */
bool duet_rpmsg_is_ready(duet_rpmsg_link_t *link);

/* ring.c */
void duet_rpmsg_describe_rings(const duet_rpmsg_config_t *config,
                               volatile duet_rpmsg_ring_entry_t entries[2]);
/* Checks the rings, whose description may be the peer's, and points the queues at them. */
bool duet_rpmsg_attach_rings(duet_rpmsg_link_t *link,
                             const volatile duet_rpmsg_ring_entry_t entries[2]);
void duet_rpmsg_build_rings(duet_rpmsg_link_t *link);

/* endpoint.c */
void duet_rpmsg_broadcast(duet_rpmsg_link_t *link, duet_rpmsg_event_t event);
duet_rpmsg_receive_fn duet_rpmsg_take_announcement;

#endif
