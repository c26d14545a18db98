/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The ring layer: one direction of a link, in either role. Buffers are taken from the list that the
 * peer writes and given to the list that this side writes. All that the peer says about a buffer is
 * checked here.
 */
#ifndef DUET_RPMSG_RING_H
#define DUET_RPMSG_RING_H

#include "access.h"

/*
 * A buffer's note says who has it. Spare buffers, which are fresh or cancelled, form a stack.
 * link->spare is the top one's number plus one, or 0; a spare buffer's note is NOTE_SPARE plus the
 * value that link->spare had before.
 */
enum {
    NOTE_PEER,
    NOTE_LOANED,
    NOTE_SPARE
};

typedef enum {
    RING_TAKEN,
    RING_EMPTY,
    RING_FAULT,
    RING_GONE
} ring_result_t;

/* A caller that knows the role says so with a constant, and gets that role's code alone. */
typedef enum {
    AS_REMOTE,
    AS_HOST,
    AS_NOBODY /* the session does not stand */
} ring_role_t;

/* Only a host knows the size of the buffers. */
INLINE ring_role_t role_of(const duet_rpmsg_link_t *link)
{
    return link->buffer_size != 0 ? AS_HOST : AS_REMOTE;
}

/* The rings of the configuration, as a resource table has them. Leaves the notify ids alone. */
void duet_rpmsg_describe_rings(const duet_rpmsg_config_t *config,
                               volatile duet_rpmsg_ring_entry_t entries[2]);

/* Checks the rings, whose description may be the peer's, and points the queues at them. */
bool duet_rpmsg_attach_rings(duet_rpmsg_link_t *link,
                             const volatile duet_rpmsg_ring_entry_t entries[2]);

/* The three that follow are a host's. Building cleared or untouched rings completes them. */
void duet_rpmsg_clear_rings(duet_rpmsg_link_t *link);
void duet_rpmsg_build_rings(duet_rpmsg_link_t *link);
bool duet_rpmsg_rings_were_built(duet_rpmsg_link_t *link);

INLINE volatile uint16_t *ring_avail_slot(volatile duet_rpmsg_list_t *list, uint32_t position)
{
    return ((volatile duet_rpmsg_avail_list_t *)settled((uintptr_t)list + 2 * (uintptr_t)position))
        ->slot;
}

INLINE bool ring_has_more(duet_rpmsg_link_t *link, const duet_rpmsg_queue_t *queue)
{
    return read16(link, &queue->in->index) != (queue->in_index & UINT16_MAX);
}

INLINE bool ring_peer_wants_kick(duet_rpmsg_link_t *link, const duet_rpmsg_queue_t *queue)
{
    return (read16(link, &queue->in->flags) & DUET_RPMSG_NO_KICK) == 0;
}

/*
 * Judges an index that offers nothing to take. Some peers store it a byte at a time, so that it is
 * 256 short for a moment when the low byte wraps. Their kick is still to come.
 */
INLINE ring_result_t ring_judge(uint32_t index, uint32_t cursor, uint32_t mask)
{
    bool empty = index == (cursor & UINT16_MAX) ||
                 ((index & 0xffU) == 0 && ((index + 0xffU - cursor) & UINT16_MAX) <= mask);
    return empty ? RING_EMPTY : RING_FAULT;
}

/*
 * A message is one buffer, so no descriptor is chained or indirect, and a remote writes only where
 * it may. It reads a writable buffer too, since RPMsg-Lite marks all of them so.
 */
INLINE bool ring_flags_allow(uint32_t flags, bool writing)
{
    return (!writing && LIKELY(flags == 0)) ||
           LIKELY(settled(flags) == DUET_RPMSG_DESCRIPTOR_WRITE);
}

/* Finds a buffer inside the window. Sets `id`, `room`, and `data`, which points to the header. */
static inline ring_result_t ring_locate(duet_rpmsg_link_t *link, const duet_rpmsg_queue_t *queue,
                                        ring_role_t role, uint32_t id, duet_rpmsg_buffer_t *buffer)
{
    buffer->id = id;
    if (role == AS_HOST) {
        buffer->data = (uint8_t *)queue->base + (size_t)id * link->buffer_size;
        buffer->room = link->buffer_size - DUET_RPMSG_HEADER_SIZE;
        return RING_TAKEN;
    }
    volatile duet_rpmsg_descriptor_t *descriptor =
        (volatile duet_rpmsg_descriptor_t *)queue->base + id;
    cache_invalidate(link, descriptor, sizeof *descriptor);
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): it lets the role change in a poll */
    if (UNLIKELY(descriptor->address_high != link->address_high) ||
        UNLIKELY(
            !ring_flags_allow(duet_rpmsg_port_load16(&descriptor->flags), queue == &link->tx))) {
        return RING_FAULT;
    }
    /*
     * `behind` is what the window has behind the buffer's header. An address outside the window,
     * and a length below the header's, wrap to something too large.
     */
    uint32_t behind = (uint32_t)settled(link->last_address - descriptor->address_low);
    if (UNLIKELY(behind > link->last_offset)) {
        return RING_FAULT;
    }
    uint32_t room = descriptor->length - DUET_RPMSG_HEADER_SIZE;
    if (UNLIKELY(room > behind) || UNLIKELY(behind % 4 != 0) ||
        UNLIKELY(splits_line(link, (uintptr_t)link->last_header - behind))) {
        return RING_FAULT;
    }
    buffer->data = link->last_header - behind;
    buffer->room = room;
    return RING_TAKEN;
}

/* Finds the next buffer in the peer's list. To take it, pass the queue's `in_index` as `next`. */
static inline ring_result_t ring_peek(duet_rpmsg_link_t *link, duet_rpmsg_queue_t *queue,
                                      ring_role_t role, duet_rpmsg_buffer_t *buffer, uint32_t *next)
{
    volatile duet_rpmsg_list_t *list = queue->in;
    uint32_t cursor = queue->in_index;
    uint32_t mask = queue->mask;
    uint32_t index = read16(link, &list->index);
    uint32_t following = (uint32_t)settled(cursor + 1);
    uint32_t id;

    if (UNLIKELY(((index - following) & UINT16_MAX) > mask)) {
        return ring_judge(index, cursor, mask);
    }
    *next = following;
    duet_rpmsg_port_barrier();
    if (role == AS_HOST) {
        volatile uint32_t *slot =
            &((volatile duet_rpmsg_used_list_t *)list)->slot[cursor & mask].id;
        cache_invalidate(link, slot, sizeof *slot);
        id = *slot;
    } else {
        id = read16(link, ring_avail_slot(list, cursor & mask));
    }
    if ((queue == &link->tx || UNLIKELY(id >= link->never_held)) &&
        (UNLIKELY(id > mask) || UNLIKELY(queue->notes[id] != NOTE_PEER))) {
        return RING_FAULT;
    }
    return ring_locate(link, queue, role, id, buffer);
}

/* Hands a buffer to the peer. The lock is held. */
static inline void ring_give(duet_rpmsg_link_t *link, duet_rpmsg_queue_t *queue, ring_role_t role,
                             const duet_rpmsg_buffer_t *buffer)
{
    volatile duet_rpmsg_list_t *list = queue->out;
    uint32_t index = queue->out_index;

    if (role == AS_HOST) {
        write16(link, ring_avail_slot(list, index & queue->mask), buffer->id);
    } else {
        /* The whole descriptor's length, which an OpenAMP host takes for the buffer's size. */
        volatile duet_rpmsg_used_t *slot =
            &((volatile duet_rpmsg_used_list_t *)list)->slot[index & queue->mask];
        slot->id = buffer->id;
        slot->length = DUET_RPMSG_HEADER_SIZE + buffer->room;
        cache_clean(link, slot, sizeof *slot);
    }
    queue->out_index = ++index;
    duet_rpmsg_port_barrier();
    write16(link, &list->index, index);
    duet_rpmsg_port_barrier();
}

#endif
