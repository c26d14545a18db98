/* SPDX-License-Identifier: Apache-2.0 */
/*
 * One direction of a link, in either role: buffers are taken from the list that the peer writes
 * and given to the list that this side writes. All that the peer says about a buffer is checked
 * here. `host_size` is link->buffer_size, which is 0 in a remote.
 */
#ifndef DUET_RPMSG_QUEUE_H
#define DUET_RPMSG_QUEUE_H

#include "rpmsg_internal.h"

/*
 * A call costs as much as many of these functions' bodies. In a build for speed, HOT functions are
 * always inlined, APART ones never, and a WHOLE one takes in all that it may.
 */
#ifdef __OPTIMIZE_SIZE__
#define FOR_SPEED false
#define HOT       static
#define APART     static
#define WHOLE
#else
#define FOR_SPEED true
#define HOT       static inline __attribute__((always_inline))
#define APART     static __attribute__((noinline))
#define WHOLE     __attribute__((flatten))
#endif

/* Keeps the compiler from working a value out a second, longer way. */
static inline uint32_t settled(uint32_t value)
{
    __asm__("" : "+r"(value));
    return value;
}

typedef enum {
    QUEUE_TAKEN,
    QUEUE_EMPTY,
    QUEUE_FAULT
} queue_result_t;

static inline uint32_t queue_peer_index(duet_rpmsg_link_t *link, const duet_rpmsg_queue_t *queue)
{
    cache_invalidate(link, queue->in, sizeof *queue->in);
    return duet_rpmsg_port_load16(&queue->in->index);
}

static inline bool queue_has_more(duet_rpmsg_link_t *link, const duet_rpmsg_queue_t *queue)
{
    return queue_peer_index(link, queue) != (queue->in_index & UINT16_MAX);
}

/*
 * Judges an index that offers nothing to take. Some peers store it a byte at a time, so that it is
 * 256 short for a moment when the low byte wraps. Their kick is still to come.
 */
static inline queue_result_t queue_judge(uint32_t index, uint32_t cursor, uint32_t mask)
{
    bool empty = index == (cursor & UINT16_MAX) ||
                 ((index & 0xffU) == 0 && ((index + 0xffU - cursor) & UINT16_MAX) <= mask);
    return empty ? QUEUE_EMPTY : QUEUE_FAULT;
}

/* Finds a buffer and checks that it lies in the window. Sets `id`, `room` and `data`, which points
 * to the header. */
HOT queue_result_t queue_locate(duet_rpmsg_link_t *link, const duet_rpmsg_queue_t *queue,
                                uint32_t host_size, uint32_t id, duet_rpmsg_buffer_t *buffer)
{
    buffer->id = id;
    if (host_size != 0) {
        buffer->data = (uint8_t *)queue->base + (size_t)id * host_size;
        buffer->room = host_size - DUET_RPMSG_HEADER_SIZE;
        return QUEUE_TAKEN;
    }
    volatile duet_rpmsg_descriptor_t *descriptor =
        (volatile duet_rpmsg_descriptor_t *)queue->base + id;
    cache_invalidate(link, descriptor, sizeof *descriptor);
    if (UNLIKELY(descriptor->address_high != link->address_high)) {
        return QUEUE_FAULT;
    }
    /* An address below the window, and a length below the header's, wrap to something too large. */
    uint32_t offset = settled(descriptor->address_low - link->address_low);
    uint32_t room = descriptor->length - DUET_RPMSG_HEADER_SIZE;
    if (UNLIKELY(offset > link->last_offset) || UNLIKELY(room > link->last_offset - offset) ||
        UNLIKELY(offset % 4 != 0)) {
        return QUEUE_FAULT;
    }
    buffer->data = link->memory + offset;
    buffer->room = room;
    return QUEUE_TAKEN;
}

HOT queue_result_t queue_check(duet_rpmsg_link_t *link, const duet_rpmsg_queue_t *queue,
                               uint32_t host_size, uint32_t mask, uint32_t id,
                               duet_rpmsg_buffer_t *buffer)
{
    if (UNLIKELY(id > mask) || UNLIKELY(queue->notes[id] != NOTE_PEER)) {
        return QUEUE_FAULT;
    }
    return queue_locate(link, queue, host_size, id, buffer);
}

/* Finds the next buffer in the peer's list. To take it, pass the queue's `in_index` as `next`. */
HOT queue_result_t queue_peek(duet_rpmsg_link_t *link, duet_rpmsg_queue_t *queue,
                              uint32_t host_size, duet_rpmsg_buffer_t *buffer, uint32_t *next)
{
    volatile void *list = queue->in;
    uint32_t cursor = queue->in_index;
    uint32_t mask = queue->mask;
    uint32_t index = queue_peer_index(link, queue);
    uint32_t following = settled(cursor + 1);

    if (LIKELY(((index - following) & UINT16_MAX) <= mask)) {
        *next = following;
        duet_rpmsg_port_barrier();
        if (host_size != 0) {
            volatile uint32_t *slot =
                &((volatile duet_rpmsg_used_list_t *)list)->slot[cursor & mask].id;
            cache_invalidate(link, slot, sizeof *slot);
            return queue_check(link, queue, host_size, mask, *slot, buffer);
        }
        volatile uint16_t *slot = &((volatile duet_rpmsg_avail_list_t *)list)->slot[cursor & mask];
        cache_invalidate(link, slot, sizeof *slot);
        return queue_check(link, queue, 0, mask, duet_rpmsg_port_load16(slot), buffer);
    }
    return queue_judge(index, cursor, mask);
}

/* Hands a buffer to the peer. The lock is held and the link is up. */
HOT void queue_give(duet_rpmsg_link_t *link, duet_rpmsg_queue_t *queue, uint32_t host_size,
                    uint32_t id, uint32_t room)
{
    volatile duet_rpmsg_list_t *list = queue->out;
    uint32_t index = queue->out_index;

    if (host_size != 0) {
        volatile uint16_t *slot =
            &((volatile duet_rpmsg_avail_list_t *)list)->slot[index & queue->mask];
        duet_rpmsg_port_store16(slot, id);
        cache_clean(link, slot, sizeof *slot);
    } else {
        /* The whole descriptor's length, which an OpenAMP host takes for the buffer's size. */
        volatile duet_rpmsg_used_t *slot =
            &((volatile duet_rpmsg_used_list_t *)list)->slot[index & queue->mask];
        slot->id = id;
        slot->length = DUET_RPMSG_HEADER_SIZE + room;
        cache_clean(link, slot, sizeof *slot);
    }
    queue->out_index = ++index;
    duet_rpmsg_port_barrier();
    duet_rpmsg_port_store16(&list->index, index);
    cache_clean(link, list, sizeof *list);
    duet_rpmsg_port_barrier();
}

/* Ends a loan by handing the buffer over. Returns false, having done nothing, if the link is down.
 */
HOT bool queue_hand_over(duet_rpmsg_link_t *link, duet_rpmsg_queue_t *queue,
                         const duet_rpmsg_buffer_t *buffer, bool loaned)
{
    uintptr_t lock = duet_rpmsg_port_lock();
    if (UNLIKELY(link->state != STATE_UP)) {
        duet_rpmsg_port_unlock(lock);
        return false;
    }
    if (loaned || !FOR_SPEED) {
        queue->notes[buffer->id] = NOTE_PEER;
    }
    queue_give(link, queue, link->buffer_size, buffer->id, buffer->room);
    duet_rpmsg_port_unlock(lock);
    return true;
}

#endif
