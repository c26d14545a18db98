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
    ring_role_t role = role_of(link);
    ring_result_t result;

    buffer->data = NULL;
    uintptr_t lock = duet_rpmsg_port_lock();
    if (UNLIKELY(link->state != STATE_UP)) {
        duet_rpmsg_port_unlock(lock);
        return DUET_RPMSG_ERROR_DOWN;
    }
    if (UNLIKELY(!link_stands(link, queue, role))) {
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
        duet_rpmsg_starve(link, lock);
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

/* An RPMsg-Lite host asks for no kicks, but sleeps without them. */
INLINE duet_rpmsg_status_t notify(duet_rpmsg_link_t *link)
{
    if (LIKELY(ring_peer_wants_kick(link, &link->tx)) || link->always_kick) {
        link->kick(link, link->tx.ring);
    }
    return DUET_RPMSG_OK;
}

duet_rpmsg_status_t duet_rpmsg_commit(duet_rpmsg_endpoint_t *endpoint, uint32_t destination,
                                      duet_rpmsg_buffer_t *buffer, size_t length)
{
    duet_rpmsg_link_t *link = endpoint->link;

    if (link == NULL || !link_has_lent(&link->tx, link, buffer)) {
        return DUET_RPMSG_ERROR_PARAMETER;
    }
    if (destination == DUET_RPMSG_ANY && link->state == STATE_UP) {
        return DUET_RPMSG_ERROR_UNBOUND;
    }
    if (length > buffer->length) {
        return DUET_RPMSG_ERROR_SIZE;
    }
    /* All that may have been written, since no dirty line may be handed over. */
    cache_clean(link, buffer->data, buffer->length);

    uintptr_t lock = duet_rpmsg_port_lock();
    if (UNLIKELY(!link_stands(link, &link->tx, role_of(link)))) {
        duet_rpmsg_give_up(link, lock);
        (void)duet_rpmsg_cancel(link, buffer);
        return DUET_RPMSG_ERROR_DOWN;
    }
    write_header(link_header_of(buffer), endpoint->address, destination, length);
    cache_clean(link, link_header_of(buffer), DUET_RPMSG_HEADER_SIZE);
    link->tx.notes[buffer->id] = NOTE_PEER;
    ring_give(link, &link->tx, role_of(link), buffer);
    duet_rpmsg_port_unlock(lock);
    buffer->data = NULL;
    return notify(link);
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
        return link->state == STATE_UP ? DUET_RPMSG_ERROR_UNBOUND : DUET_RPMSG_ERROR_DOWN;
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

/*
 * The usual message is aligned and finds a returned buffer. Whole blocks of it are copied with the
 * lock free and the buffer on loan, and the rest under the lock, so a short one needs no loan.
 * Anything else is left as it was found, for send_loaned() to meet again.
 */
duet_rpmsg_status_t duet_rpmsg_send_to(duet_rpmsg_endpoint_t *endpoint, uint32_t destination,
                                       const void *data, size_t length)
{
    duet_rpmsg_link_t *link = endpoint->link;
    duet_rpmsg_buffer_t buffer;
    uint32_t next;

    if (UNLIKELY((length >> 16 | (uintptr_t)data % sizeof(word_t)) != 0) ||
        UNLIKELY(link == NULL) || UNLIKELY(destination == DUET_RPMSG_ANY)) {
        return send_loaned(endpoint, destination, data, length);
    }
    ring_role_t role = role_of(link);
    uintptr_t lock = duet_rpmsg_port_lock();
    if (UNLIKELY(!link_stands(link, &link->tx, role)) ||
        UNLIKELY(ring_peek(link, &link->tx, role, &buffer, &next) != RING_TAKEN) ||
        UNLIKELY(length > buffer.room)) {
        duet_rpmsg_port_unlock(lock);
        return send_loaned(endpoint, destination, data, length);
    }
    link->tx.in_index = next;

    uint8_t *header = buffer.data;
    uint8_t *to = header + DUET_RPMSG_HEADER_SIZE;
    const uint8_t *from = data;

    write_header(header, endpoint->address, destination, length);
    if (UNLIKELY(length >= COPY_BLOCK)) {
        link->tx.notes[buffer.id] = NOTE_LOANED;
        duet_rpmsg_port_unlock(lock);
        copy_blocks(&to, &from, length);
        cache_clean(link, header, (size_t)(to - header));
        lock = duet_rpmsg_port_lock();
        if (UNLIKELY(!link_stands(link, &link->tx, role))) {
            duet_rpmsg_give_up(link, lock);
            duet_rpmsg_take_back(link, header, buffer.id, buffer.room);
            return DUET_RPMSG_ERROR_DOWN;
        }
        link->tx.notes[buffer.id] = NOTE_PEER;
    }
    copy_rest(to, from, length);
    cache_clean(link, to - DUET_RPMSG_HEADER_SIZE, DUET_RPMSG_HEADER_SIZE + length % COPY_BLOCK);
    ring_give(link, &link->tx, role, &buffer);
    duet_rpmsg_port_unlock(lock);
    return notify(link);
}

/* Returns a received buffer, and kicks if a sender is waiting for it. */
static inline void recycle(duet_rpmsg_link_t *link, const duet_rpmsg_buffer_t *message, bool loaned)
{
    ring_role_t role = role_of(link);
    uintptr_t lock = duet_rpmsg_port_lock();

    if (loaned) {
        link->rx.notes[message->id] = NOTE_PEER;
    }
    if (UNLIKELY(!link_stands(link, &link->rx, role))) {
        duet_rpmsg_give_up(link, lock);
        return;
    }
    ring_give(link, &link->rx, role, message);
    duet_rpmsg_port_unlock(lock);
    if (UNLIKELY(ring_peer_wants_kick(link, &link->rx))) {
        link->kick(link, link->rx.ring);
    }
}

duet_rpmsg_status_t duet_rpmsg_release(duet_rpmsg_link_t *link, duet_rpmsg_buffer_t *message)
{
    if (!link_has_lent(&link->rx, link, message)) {
        return DUET_RPMSG_ERROR_PARAMETER;
    }
    message->data = NULL;
    recycle(link, message, true);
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
    while (UNLIKELY(settled(endpoint->address) != destination)) {
        endpoint = endpoint->next;
        if (endpoint == NULL) {
            link->counters.dropped++;
            return;
        }
    }
    if (UNLIKELY(endpoint->peer == DUET_RPMSG_ANY)) {
        endpoint->peer = message->source;
    }
    DUET_RPMSG_PORT_TRACE(RECEIVE, length, destination);
    endpoint->receive(endpoint, message);
}

/* A Duet remote says that it has gone by its mark. A stock one never has a mark. */
INLINE bool remote_is_there(duet_rpmsg_link_t *link)
{
    uint32_t mark = read16(link, link->rx.mark);

    return LIKELY((mark & link->state) != 0) ||
           (link->state == STATE_UP && !link->peer_is_duet && mark != MARK_LEFT);
}

/* Takes the next message into link->message. */
INLINE ring_result_t take(duet_rpmsg_link_t *link, ring_role_t role)
{
    if (UNLIKELY(!(role == AS_HOST ? remote_is_there(link) : link_stands(link, &link->rx, role)))) {
        return RING_GONE;
    }
    return ring_peek(link, &link->rx, role, &link->message, &link->rx.in_index);
}

bool duet_rpmsg_poll(duet_rpmsg_link_t *link, unsigned budget)
{
    link->budget = budget;
    for (;;) {
        ring_result_t result = take(link, role_of(link));
        if (UNLIKELY(result != RING_TAKEN)) {
            return duet_rpmsg_supervise(link, result, false);
        }
        deliver(link, &link->message);
        if (LIKELY(link->message.data != NULL)) {
            recycle(link, &link->message, false);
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
