/* SPDX-License-Identifier: Apache-2.0 */
/* Sending and receiving. The lock is never held while a payload is copied or a callback runs. */
#include "queue.h"

typedef uint32_t __attribute__((may_alias)) word_t;

static inline volatile duet_rpmsg_header_t *header_of(void *data)
{
    return (volatile duet_rpmsg_header_t *)data - 1;
}

static __attribute__((noinline)) void fault(duet_rpmsg_link_t *link)
{
    link->counters.faults++;
    duet_rpmsg_reset(link);
}

/* With the lock held. Says whether the peer is to kick when it returns a send buffer. */
static inline void set_starved(duet_rpmsg_link_t *link, bool starved)
{
    link->starved = starved;
    link->tx.out->flags = (uint16_t)(starved ? 0 : DUET_RPMSG_NO_KICK);
    cache_clean(link, link->tx.out, sizeof *link->tx.out);
    duet_rpmsg_port_barrier();
}

HOT queue_result_t take(duet_rpmsg_link_t *link, duet_rpmsg_queue_t *queue, uint32_t spare,
                        duet_rpmsg_buffer_t *buffer)
{
    uint32_t buffer_size = link->buffer_size;
    uint32_t id = spare - 1;

    if (UNLIKELY(spare != 0)) {
        link->spare = queue->notes[id] - (uint32_t)NOTE_SPARE;
        queue->notes[id] = NOTE_PEER;
    } else {
        queue_result_t result = queue_next(link, queue, buffer_size != 0, &id);
        if (UNLIKELY(result != QUEUE_TAKEN)) {
            return result;
        }
    }
    return queue_claim(link, queue, buffer_size, id, buffer);
}

HOT duet_rpmsg_status_t borrow(duet_rpmsg_link_t *link, duet_rpmsg_buffer_t *buffer)
{
    uintptr_t lock = duet_rpmsg_port_lock();
    if (UNLIKELY(link->state != STATE_UP)) {
        duet_rpmsg_port_unlock(lock);
        return DUET_RPMSG_ERROR_DOWN;
    }
    queue_result_t result = take(link, &link->tx, link->spare, buffer);
    if (UNLIKELY(result == QUEUE_EMPTY)) {
        link->counters.full++;
        set_starved(link, true);
        /* The peer may have returned a buffer just before it was asked to kick. */
        bool missed = (uint16_t)(queue_peer_index(link, &link->tx) - link->tx.in_index) != 0;
        duet_rpmsg_port_unlock(lock);
        if (missed) {
            duet_rpmsg_wake(link);
        }
        return DUET_RPMSG_ERROR_FULL;
    }
    duet_rpmsg_port_unlock(lock);
    if (UNLIKELY(result == QUEUE_FAULT)) {
        fault(link);
        return DUET_RPMSG_ERROR_DOWN;
    }
    return DUET_RPMSG_OK;
}

/* Takes back an unsent buffer. It is wiped, since the next to see it may be a restarted peer. */
static __attribute__((noinline)) void take_back(duet_rpmsg_link_t *link, void *data, uint32_t id,
                                                uint32_t room)
{
    __builtin_memset((void *)header_of(data), 0, DUET_RPMSG_HEADER_SIZE + room);
    cache_clean(link, header_of(data), DUET_RPMSG_HEADER_SIZE + room);

    uintptr_t lock = duet_rpmsg_port_lock();
    link->tx.notes[id] = (uint16_t)(NOTE_SPARE + link->spare);
    link->spare = id + 1;
    bool awaited = link->starved || link->state != STATE_UP;
    duet_rpmsg_port_unlock(lock);
    if (awaited) {
        duet_rpmsg_wake(link);
    }
}

static inline void write_header(void *data, uint32_t source, uint32_t destination, size_t length)
{
    volatile duet_rpmsg_header_t *header = header_of(data);
    header->source = source;
    header->destination = destination;
    header->reserved = 0;
    header->length = (uint32_t)length;
}

/* The kick is unconditional: an RPMsg-Lite host asks for none, but sleeps without it. */
HOT duet_rpmsg_status_t publish(duet_rpmsg_link_t *link, const duet_rpmsg_buffer_t *buffer)
{
    if (UNLIKELY(!queue_give(link, &link->tx, buffer->id, buffer->room))) {
        take_back(link, buffer->data, buffer->id, buffer->room);
        return DUET_RPMSG_ERROR_DOWN;
    }
    link->kick(link, link->tx.ring);
    return DUET_RPMSG_OK;
}

static inline __attribute__((always_inline)) void copy_four(volatile word_t *to, const word_t *from)
{
    to[0] = from[0];
    to[1] = from[1];
    to[2] = from[2];
    to[3] = from[3];
}

/* Reads not a byte beyond `length`, which would show the peer whatever lies there. */
static inline void copy_payload(void *destination, const void *source, size_t length)
{
    volatile word_t *to = destination;
    const uint8_t *from = source;

    if ((uintptr_t)source % 4 == 0) {
        for (; length >= 64; length -= 64, to += 16, from += 64) {
            copy_four(to, (const word_t *)from);
            copy_four(to + 4, (const word_t *)from + 4);
            copy_four(to + 8, (const word_t *)from + 8);
            copy_four(to + 12, (const word_t *)from + 12);
        }
        for (; length >= 16; length -= 16, to += 4, from += 16) {
            copy_four(to, (const word_t *)from);
        }
    }
    if (UNLIKELY(length != 0)) {
        __builtin_memcpy((void *)to, from, length);
    }
}

duet_rpmsg_status_t duet_rpmsg_send_to(duet_rpmsg_endpoint_t *endpoint, uint32_t destination,
                                       const void *data, size_t length)
{
    duet_rpmsg_link_t *link = endpoint->link;
    duet_rpmsg_buffer_t buffer;

    if (UNLIKELY(link == NULL)) {
        return DUET_RPMSG_ERROR_PARAMETER;
    }
    if (UNLIKELY(destination == DUET_RPMSG_ANY)) {
        return link->state == STATE_UP ? DUET_RPMSG_ERROR_UNBOUND : DUET_RPMSG_ERROR_DOWN;
    }
    duet_rpmsg_status_t status = borrow(link, &buffer);
    if (UNLIKELY(status != DUET_RPMSG_OK)) {
        return status;
    }
    if (UNLIKELY(length > buffer.room)) {
        take_back(link, buffer.data, buffer.id, buffer.room);
        return DUET_RPMSG_ERROR_SIZE;
    }
    write_header(buffer.data, endpoint->address, destination, length);
    copy_payload(buffer.data, data, length);
    cache_clean(link, header_of(buffer.data), DUET_RPMSG_HEADER_SIZE + length);
    return publish(link, &buffer);
}

duet_rpmsg_status_t duet_rpmsg_acquire(duet_rpmsg_link_t *link, duet_rpmsg_buffer_t *buffer)
{
    buffer->data = NULL;
    buffer->room = 0;
    duet_rpmsg_status_t status = borrow(link, buffer);
    buffer->length = buffer->room;
    return status;
}

static bool is_held(const duet_rpmsg_link_t *link, const uint16_t *notes,
                    const duet_rpmsg_buffer_t *buffer)
{
    return buffer->data != NULL && buffer->id < link->config->buffer_count &&
           notes[buffer->id] == NOTE_LOANED;
}

duet_rpmsg_status_t duet_rpmsg_commit(duet_rpmsg_endpoint_t *endpoint, uint32_t destination,
                                      duet_rpmsg_buffer_t *buffer, size_t length)
{
    duet_rpmsg_link_t *link = endpoint->link;

    if (link == NULL || !is_held(link, link->tx.notes, buffer)) {
        return DUET_RPMSG_ERROR_PARAMETER;
    }
    if (destination == DUET_RPMSG_ANY && link->state == STATE_UP) {
        return DUET_RPMSG_ERROR_UNBOUND;
    }
    if (length > buffer->room) {
        return DUET_RPMSG_ERROR_SIZE;
    }
    write_header(buffer->data, endpoint->address, destination, length);
    /* The caller may have written beyond `length`, and no dirty line may be handed over. */
    cache_clean(link, header_of(buffer->data), DUET_RPMSG_HEADER_SIZE + buffer->room);
    duet_rpmsg_status_t status = publish(link, buffer);
    buffer->data = NULL;
    return status;
}

duet_rpmsg_status_t duet_rpmsg_cancel(duet_rpmsg_link_t *link, duet_rpmsg_buffer_t *buffer)
{
    if (!is_held(link, link->tx.notes, buffer)) {
        return DUET_RPMSG_ERROR_PARAMETER;
    }
    take_back(link, buffer->data, buffer->id, buffer->room);
    buffer->data = NULL;
    return DUET_RPMSG_OK;
}

/* Returns a received buffer, and kicks if a sender is waiting for it. */
HOT void recycle(duet_rpmsg_link_t *link, const duet_rpmsg_buffer_t *message)
{
    if (UNLIKELY(!queue_give(link, &link->rx, message->id, message->room))) {
        link->rx.notes[message->id] = NOTE_PEER;
        duet_rpmsg_wake(link);
        return;
    }
    cache_invalidate(link, link->rx.in, sizeof *link->rx.in);
    if (UNLIKELY((link->rx.in->flags & DUET_RPMSG_NO_KICK) == 0)) {
        link->kick(link, link->rx.ring);
    }
}

duet_rpmsg_status_t duet_rpmsg_release(duet_rpmsg_link_t *link, duet_rpmsg_buffer_t *message)
{
    if (!is_held(link, link->rx.notes, message)) {
        return DUET_RPMSG_ERROR_PARAMETER;
    }
    message->data = NULL;
    recycle(link, message);
    return DUET_RPMSG_OK;
}

static inline void deliver(duet_rpmsg_link_t *link, duet_rpmsg_buffer_t *message)
{
    volatile duet_rpmsg_header_t *header = header_of(message->data);

    cache_invalidate(link, header, sizeof *header);
    uint32_t source = header->source;
    uint32_t destination = header->destination;
    uint32_t length = (uint16_t)header->length;
    if (UNLIKELY(length > message->room)) {
        link->counters.malformed++;
        return;
    }
    cache_invalidate(link, message->data, length);
    message->length = length;
    message->source = source;

    for (duet_rpmsg_endpoint_t *each = link->endpoints; each != NULL; each = each->next) {
        if (each->address == destination) {
            if (UNLIKELY(each->peer == DUET_RPMSG_ANY)) {
                each->peer = source;
            }
            each->receive(each, message);
            return;
        }
    }
    if (destination == DUET_RPMSG_NAME_SERVICE) {
        duet_rpmsg_take_announcement(link, message);
    } else {
        link->counters.dropped++;
    }
}

static __attribute__((noinline)) void feed_senders(duet_rpmsg_link_t *link)
{
    uintptr_t lock = duet_rpmsg_port_lock();
    bool writable = link->state == STATE_UP &&
                    (link->spare != 0 ||
                     (uint16_t)(queue_peer_index(link, &link->tx) - link->tx.in_index) != 0);
    if (writable) {
        set_starved(link, false);
    }
    duet_rpmsg_port_unlock(lock);
    if (writable) {
        duet_rpmsg_broadcast(link, DUET_RPMSG_WRITABLE);
    }
}

bool duet_rpmsg_poll(duet_rpmsg_link_t *link, unsigned budget)
{
    /* The mark comes before the rings, which are another session's if it has gone. */
    while (link->state == STATE_UP && remote_has_joined(link)) {
        duet_rpmsg_buffer_t message;
        queue_result_t result = take(link, &link->rx, 0, &message);
        if (UNLIKELY(result == QUEUE_FAULT)) {
            fault(link);
            break;
        }
        if (result == QUEUE_TAKEN) {
            deliver(link, &message);
            if (message.data != NULL) {
                recycle(link, &message);
            }
        }
        bool more = result == QUEUE_TAKEN &&
                    (uint16_t)(queue_peer_index(link, &link->rx) - link->rx.in_index) != 0;
        if (more && budget-- > 1) {
            continue;
        }
        if (UNLIKELY(!status_is_ready(link))) {
            break;
        }
        if (UNLIKELY(link->starved)) {
            feed_senders(link);
        }
        return more;
    }
    duet_rpmsg_supervise(link);
    return link->state == STATE_UP;
}
