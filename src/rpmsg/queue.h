/* SPDX-License-Identifier: Apache-2.0 */
/*
 * One direction of a link, in either role: buffers are taken from the list that the peer writes
 * and given to the list that this side writes. All that the peer says about a buffer is checked
 * here.
 */
#ifndef DUET_RPMSG_QUEUE_H
#define DUET_RPMSG_QUEUE_H

#include "rpmsg_internal.h"

/* A call costs as much as many of these functions' bodies. */
#ifdef __OPTIMIZE_SIZE__
#define HOT static __attribute__((unused))
#else
#define HOT static inline __attribute__((always_inline))
#endif
#define UNLIKELY(condition) __builtin_expect((condition), 0)

typedef enum {
    QUEUE_TAKEN,
    QUEUE_EMPTY,
    QUEUE_FAULT
} queue_result_t;

static inline uint32_t queue_peer_index(duet_rpmsg_link_t *link, const duet_rpmsg_queue_t *queue)
{
    cache_invalidate(link, queue->in, sizeof *queue->in);
    return queue->in->index;
}

/* Reads the next buffer number, unchecked, from the peer's list. */
static inline queue_result_t queue_next(duet_rpmsg_link_t *link, duet_rpmsg_queue_t *queue,
                                        bool host, uint32_t *id)
{
    uint32_t cursor = queue->in_index;
    uint32_t mask = queue->mask;
    volatile duet_rpmsg_list_t *list = queue->in;
    uint32_t index = queue_peer_index(link, queue);

    if (UNLIKELY((uint16_t)(index - (cursor + 1)) > mask)) {
        /*
         * Some peers store the index a byte at a time, so that it is 256 short for a moment when
         * the low byte wraps. Their kick is still to come.
         */
        bool empty = (uint16_t)(index - cursor) == 0 ||
                     ((index & 0xffU) == 0 && (uint16_t)(index + 0xffU - cursor) <= mask);
        return empty ? QUEUE_EMPTY : QUEUE_FAULT;
    }
    queue->in_index = cursor + 1;
    duet_rpmsg_port_barrier();
    if (host) {
        volatile duet_rpmsg_used_t *slot =
            (volatile duet_rpmsg_used_t *)(list + 1) + (cursor & mask);
        cache_invalidate(link, &slot->id, sizeof slot->id);
        *id = slot->id;
    } else {
        volatile uint16_t *slot = (volatile uint16_t *)(list + 1) + (cursor & mask);
        cache_invalidate(link, slot, sizeof *slot);
        *id = *slot;
    }
    return QUEUE_TAKEN;
}

/* Checks a buffer and notes it as on loan. Sets `data`, `id` and `room`. */
static inline queue_result_t queue_claim(duet_rpmsg_link_t *link, duet_rpmsg_queue_t *queue,
                                         uint32_t buffer_size, uint32_t id,
                                         duet_rpmsg_buffer_t *buffer)
{
    if (UNLIKELY(id > queue->mask || queue->notes[id] != NOTE_PEER)) {
        return QUEUE_FAULT;
    }
    uint8_t *start;
    uint32_t room;
    if (buffer_size != 0) {
        start = (uint8_t *)queue->base + (size_t)id * buffer_size;
        room = buffer_size - DUET_RPMSG_HEADER_SIZE;
    } else {
        volatile duet_rpmsg_descriptor_t *descriptor =
            (volatile duet_rpmsg_descriptor_t *)queue->base + id;
        cache_invalidate(link, descriptor, sizeof *descriptor);
        uint32_t offset = descriptor->address_low - link->address_low;
        room = descriptor->length - DUET_RPMSG_HEADER_SIZE;
        if (UNLIKELY(descriptor->address_high != link->address_high || room > link->max_room ||
                     offset > link->span - room || offset % 4 != 0)) {
            return QUEUE_FAULT;
        }
        start = link->memory + offset;
    }
    queue->notes[id] = NOTE_LOANED;
    buffer->data = start + DUET_RPMSG_HEADER_SIZE;
    buffer->id = id;
    buffer->room = room;
    return QUEUE_TAKEN;
}

/* Hands a buffer to the peer. Returns false, having done nothing, if the link is down. */
HOT bool queue_give(duet_rpmsg_link_t *link, duet_rpmsg_queue_t *queue, uint32_t id, uint32_t room)
{
    uintptr_t lock = duet_rpmsg_port_lock();
    if (UNLIKELY(link->state != STATE_UP)) {
        duet_rpmsg_port_unlock(lock);
        return false;
    }
    volatile duet_rpmsg_list_t *list = queue->out;
    uint32_t index = queue->out_index;

    queue->notes[id] = NOTE_PEER;
    if (is_host(link)) {
        volatile uint16_t *slot = (volatile uint16_t *)(list + 1) + (index & queue->mask);
        *slot = (uint16_t)id;
        cache_clean(link, slot, sizeof *slot);
    } else {
        /* The whole descriptor's length, which an OpenAMP host takes for the buffer's size. */
        volatile duet_rpmsg_used_t *slot =
            (volatile duet_rpmsg_used_t *)(list + 1) + (index & queue->mask);
        slot->id = id;
        slot->length = room + DUET_RPMSG_HEADER_SIZE;
        cache_clean(link, slot, sizeof *slot);
    }
    queue->out_index = ++index;
    duet_rpmsg_port_barrier();
    list->index = (uint16_t)index;
    cache_clean(link, list, sizeof *list);
    duet_rpmsg_port_barrier();
    duet_rpmsg_port_unlock(lock);
    return true;
}

#endif
