/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The endpoint layer's sending and receiving. These share a file so that the compiler can choose,
 * for each of the ring's larger steps, between a copy at every use and one copy for all.
 */
#include "copy.h"
#include "endpoint.h"

duet_rpmsg_status_t duet_rpmsg_acquire(duet_rpmsg_link_t *link, duet_rpmsg_buffer_t *buffer)
{
    duet_rpmsg_queue_t *queue = &link->tx;
    ring_result_t result;

    buffer->data = NULL;
    uintptr_t lock = duet_rpmsg_port_lock();
    if (UNLIKELY(!duet_rpmsg_is_up(link))) {
        duet_rpmsg_port_unlock(lock);
        return DUET_RPMSG_ERROR_DOWN;
    }
    ring_role_t role = link_standing(link, link_mark(link, queue));
    if (UNLIKELY(role == AS_NOBODY)) {
        duet_rpmsg_give_up(link, lock);
        return DUET_RPMSG_ERROR_DOWN;
    }
    if (UNLIKELY(link->spare != 0)) {
        uint32_t id = link->spare - 1;
        link->spare = queue->notes[id] - (uint32_t)NOTE_SPARE;
        result = ring_locate(link, queue, role, id, buffer);
    } else {
        result = ring_peek(link, queue, role, buffer, &queue->in_index);
    }
    if (UNLIKELY(result == RING_EMPTY)) {
        bool newly = !link->starved;
        link->counters.full++;
        duet_rpmsg_set_starved(link, true);
        duet_rpmsg_port_unlock(lock);
        /* The peer may have returned a buffer just before it was asked to kick, or never kick. */
        if (newly) {
            duet_rpmsg_wake(link);
        }
        return DUET_RPMSG_ERROR_FULL;
    }
    if (UNLIKELY(result == RING_FAULT)) {
        link->counters.faults++;
        duet_rpmsg_give_up(link, lock);
        return DUET_RPMSG_ERROR_DOWN;
    }
    queue->notes[buffer->id] = NOTE_LOANED;
    duet_rpmsg_port_unlock(lock);
    (void)link_skip_header(buffer);
    buffer->length = UNLIKELY(buffer->room >> 16 != 0) ? UINT16_MAX : buffer->room;
    return DUET_RPMSG_OK;
}

/* The last store is the length with zero flags. */
INLINE void write_header(void *header, uint32_t source, uint32_t destination, size_t length)
{
    volatile word_t *words = header;
    words[0] = source;
    words[1] = destination;
    words[2] = 0;
    words[3] = (uint32_t)length;
    DUET_RPMSG_PORT_TRACE(SEND, length, destination);
}

/* Gives a buffer to the peer, releases the lock, and kicks if the peer has asked for that. */
static inline void give(duet_rpmsg_link_t *link, duet_rpmsg_queue_t *queue, ring_role_t role,
                        const duet_rpmsg_buffer_t *buffer, uintptr_t lock)
{
    ring_give(link, queue, role, buffer);
    duet_rpmsg_port_unlock(lock);
    if (ring_peer_wants_kick(link, queue) || (queue == &link->tx && link->always_kick)) {
        link->kick(link, queue->ring);
    }
}

/* Ends a loan, or a delivery, by giving the buffer to the peer. Returns false if that has gone. */
static inline bool hand_over(duet_rpmsg_link_t *link, duet_rpmsg_queue_t *queue,
                             const duet_rpmsg_buffer_t *buffer, bool loaned)
{
    uintptr_t lock = duet_rpmsg_port_lock();
    ring_role_t role = link_standing(link, link_mark(link, queue));

    if (UNLIKELY(role == AS_NOBODY)) {
        duet_rpmsg_give_up(link, lock);
        return false;
    }
    if (loaned) {
        queue->notes[buffer->id] = NOTE_PEER;
    }
    give(link, queue, role, buffer, lock);
    return true;
}

static inline duet_rpmsg_status_t publish(duet_rpmsg_link_t *link, duet_rpmsg_buffer_t *buffer)
{
    if (UNLIKELY(!hand_over(link, &link->tx, buffer, true))) {
        (void)duet_rpmsg_cancel(link, buffer);
        return DUET_RPMSG_ERROR_DOWN;
    }
    buffer->data = NULL;
    return DUET_RPMSG_OK;
}

duet_rpmsg_status_t duet_rpmsg_commit(duet_rpmsg_endpoint_t *endpoint, uint32_t destination,
                                      duet_rpmsg_buffer_t *buffer, size_t length)
{
    duet_rpmsg_link_t *link = endpoint->link;

    if (link == NULL || !duet_rpmsg_has_lent(link, buffer, &link->tx)) {
        return DUET_RPMSG_ERROR_PARAMETER;
    }
    if (destination == DUET_RPMSG_ANY && duet_rpmsg_is_up(link)) {
        return DUET_RPMSG_ERROR_UNBOUND;
    }
    if (length > buffer->length) {
        return DUET_RPMSG_ERROR_SIZE;
    }
    /* A buffer that the host has taken back does not even get its header. */
    if (link_standing(link, link_mark(link, &link->tx)) != AS_NOBODY) {
        write_header(link_header_of(buffer), endpoint->address, destination, length);
    }
    /* All that may have been written, since no dirty line may be handed over. */
    cache_clean(link, link_header_of(buffer), DUET_RPMSG_HEADER_SIZE + buffer->length);
    return publish(link, buffer);
}

/* Sends anything, and finds the cause of every failure. */
static __attribute__((noinline)) duet_rpmsg_status_t
send_loaned(duet_rpmsg_endpoint_t *endpoint, uint32_t destination, const void *data, size_t length)
{
    duet_rpmsg_link_t *link = endpoint->link;
    duet_rpmsg_buffer_t buffer;

    if (link == NULL) {
        return DUET_RPMSG_ERROR_PARAMETER;
    }
    if (destination == DUET_RPMSG_ANY) {
        return duet_rpmsg_is_up(link) ? DUET_RPMSG_ERROR_UNBOUND : DUET_RPMSG_ERROR_DOWN;
    }
    duet_rpmsg_status_t status = duet_rpmsg_acquire(link, &buffer);
    if (status != DUET_RPMSG_OK) {
        return status;
    }
    if (length > buffer.length) {
        (void)duet_rpmsg_cancel(link, &buffer);
        return DUET_RPMSG_ERROR_SIZE;
    }
    if (length != 0) {
        __builtin_memcpy(buffer.data, data, length);
    }
    buffer.length = length;
    return duet_rpmsg_commit(endpoint, destination, &buffer, length);
}

/* Has ring_peek() for each role apart, so that neither tests the role again. */
INLINE ring_result_t peek(duet_rpmsg_link_t *link, duet_rpmsg_queue_t *queue, ring_role_t role,
                          duet_rpmsg_buffer_t *buffer, uint32_t *next)
{
    return LIKELY(role == AS_REMOTE) ? ring_peek(link, queue, AS_REMOTE, buffer, next)
           : LIKELY(role == AS_HOST) ? ring_peek(link, queue, AS_HOST, buffer, next)
                                     : RING_GONE;
}

/*
 * The usual message is aligned and finds a returned buffer. A short one is sent within one hold of
 * the lock, and needs no loan. Anything else is left as it was found, for send_loaned() to meet
 * again.
 */
duet_rpmsg_status_t duet_rpmsg_send_to(duet_rpmsg_endpoint_t *endpoint, uint32_t destination,
                                       const void *data, size_t length)
{
    duet_rpmsg_link_t *link = endpoint->link;
    duet_rpmsg_buffer_t buffer;
    uint32_t next;

    if (UNLIKELY((length >> 16 | (uintptr_t)data % sizeof(word_t)) != 0) ||
        UNLIKELY(apart(link == NULL)) || UNLIKELY(apart(destination == DUET_RPMSG_ANY))) {
        return send_loaned(endpoint, destination, data, length);
    }
    uintptr_t lock = duet_rpmsg_port_lock();
    ring_role_t role = link_standing(link, link_mark(link, &link->tx));
    if (UNLIKELY(peek(link, &link->tx, role, &buffer, &next) != RING_TAKEN) ||
        UNLIKELY(length > buffer.room)) {
        duet_rpmsg_port_unlock(lock);
        return send_loaned(endpoint, destination, data, length);
    }
    link->tx.in_index = next;

    uint8_t *header = link_skip_header(&buffer);

    write_header(header, endpoint->address, destination, length);
    if (LIKELY(length < COPY_BLOCK)) {
        copy_short(buffer.data, data, length);
        cache_clean(link, header, DUET_RPMSG_HEADER_SIZE + length);
        give(link, &link->tx, role, &buffer, lock);
        return DUET_RPMSG_OK;
    }
    link->tx.notes[buffer.id] = NOTE_LOANED;
    duet_rpmsg_port_unlock(lock);
    copy_long(buffer.data, data, length);
    cache_clean(link, header, DUET_RPMSG_HEADER_SIZE + length);
    /* A copy, so that `buffer` itself can stay in registers. */
    duet_rpmsg_buffer_t loan;
    loan.data = buffer.data;
    loan.id = buffer.id;
    loan.room = buffer.room;
    return publish(link, &loan);
}

/* A receiver may have worked in place, and a dirty line would land on the peer's next message. */
INLINE void clean_received(duet_rpmsg_link_t *link, const duet_rpmsg_buffer_t *message)
{
    cache_clean(link, message->data,
                message->length < message->room ? message->length : message->room);
}

duet_rpmsg_status_t duet_rpmsg_release(duet_rpmsg_link_t *link, duet_rpmsg_buffer_t *message)
{
    if (!duet_rpmsg_has_lent(link, message, &link->rx)) {
        return DUET_RPMSG_ERROR_PARAMETER;
    }
    clean_received(link, message);
    message->data = NULL;
    if (!hand_over(link, &link->rx, message, true)) {
        link->rx.notes[message->id] = NOTE_PEER;
        duet_rpmsg_wake(link);
    }
    return DUET_RPMSG_OK;
}

INLINE void deliver(duet_rpmsg_link_t *link, duet_rpmsg_buffer_t *message)
{
    volatile duet_rpmsg_header_t *header = link_skip_header(message);

    cache_invalidate(link, header, sizeof *header);
    uint32_t length = duet_rpmsg_port_load16(&header->length);
    if (UNLIKELY(length > message->room)) {
        link->counters.malformed++;
        return;
    }
    cache_invalidate(link, message->data, length);
    message->length = length;
    message->source = header->source;

    uint32_t destination = header->destination;
    duet_rpmsg_endpoint_t *endpoint = link->endpoints;
    if (UNLIKELY(endpoint->address != destination)) {
        do {
            endpoint = endpoint->next;
            if (endpoint == NULL) {
                link->counters.dropped++;
                return;
            }
        } while (settled(endpoint->address) != destination);
    }
    if (UNLIKELY(endpoint->peer == DUET_RPMSG_ANY)) {
        endpoint->peer = message->source;
    }
    DUET_RPMSG_PORT_TRACE(RECEIVE, length, destination);
    endpoint->receive(endpoint, message);
}

/* Takes the next message into link->message. */
INLINE ring_result_t take(duet_rpmsg_link_t *link)
{
    uint32_t mark = link_mark(link, &link->rx);
    ring_role_t role = link_standing(link, mark);

    /* A Duet remote says by its mark that it has gone. A stock one never has a mark. */
    if (role == AS_HOST && UNLIKELY(mark != MARK_JOINED) &&
        (link->peer_is_duet || mark == MARK_LEFT)) {
        return RING_GONE;
    }
    return peek(link, &link->rx, role, &link->message, &link->rx.in_index);
}

bool duet_rpmsg_poll(duet_rpmsg_link_t *link, unsigned budget)
{
    link->budget = budget;
    for (;;) {
        ring_result_t result = take(link);
        if (UNLIKELY(result != RING_TAKEN)) {
            return duet_rpmsg_supervise(link, result, false);
        }
        deliver(link, &link->message);
        if (LIKELY(link->message.data != NULL)) {
            clean_received(link, &link->message);
            (void)hand_over(link, &link->rx, &link->message, false);
        }
        if (LIKELY(!ring_has_more(link, &link->rx))) {
            break;
        }
        if (link->budget-- <= 1) {
            return duet_rpmsg_supervise(link, RING_TAKEN, true);
        }
    }
    return (UNLIKELY(link->starved) || UNLIKELY(link_reset_is_wanted(link))) &&
           duet_rpmsg_supervise(link, RING_TAKEN, false);
}
