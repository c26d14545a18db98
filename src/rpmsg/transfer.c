/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Sending and receiving. These share a file so that the compiler can inline the queue's functions
 * when it builds for speed, and keep one copy when it builds for size.
 */
#include "copy.h"
#include "queue.h"

static inline uint8_t *header_of(const duet_rpmsg_buffer_t *buffer)
{
    return (uint8_t *)buffer->data - DUET_RPMSG_HEADER_SIZE;
}

/* Moves `data` from where the queue left it to the payload, and returns the header. */
static inline void *skip_header(duet_rpmsg_buffer_t *buffer)
{
    uint8_t *header = buffer->data;
    buffer->data = header + DUET_RPMSG_HEADER_SIZE;
    return header;
}

APART void fault(duet_rpmsg_link_t *link)
{
    link->counters.faults++;
    duet_rpmsg_reset(link);
}

/* With the lock held. Says whether the peer is to kick when it returns a send buffer. */
static inline void set_starved(duet_rpmsg_link_t *link, bool starved)
{
    link->starved = starved;
    duet_rpmsg_port_store16(&link->tx.out->flags, starved ? 0 : DUET_RPMSG_NO_KICK);
    cache_clean(link, link->tx.out, sizeof *link->tx.out);
    duet_rpmsg_port_barrier();
}

/* Takes back an unsent buffer. It is wiped, since the next to see it may be a restarted peer. */
APART void take_back(duet_rpmsg_link_t *link, uint8_t *header, uint32_t id, uint32_t room)
{
    __builtin_memset(header, 0, DUET_RPMSG_HEADER_SIZE + room);
    cache_clean(link, header, DUET_RPMSG_HEADER_SIZE + room);

    uintptr_t lock = duet_rpmsg_port_lock();
    link->tx.notes[id] = (uint16_t)(NOTE_SPARE + link->spare);
    link->spare = id + 1;
    bool awaited = link->starved || link->state != STATE_UP;
    duet_rpmsg_port_unlock(lock);
    if (awaited) {
        duet_rpmsg_wake(link);
    }
}

/* Releases the lock after a send has found no buffer. */
APART void give_up(duet_rpmsg_link_t *link, uintptr_t lock, queue_result_t result)
{
    if (result == QUEUE_FAULT) {
        duet_rpmsg_port_unlock(lock);
        fault(link);
        return;
    }
    link->counters.full++;
    set_starved(link, true);
    /* The peer may have returned a buffer just before it was asked to kick. */
    bool missed = queue_has_more(link, &link->tx);
    duet_rpmsg_port_unlock(lock);
    if (missed) {
        duet_rpmsg_wake(link);
    }
}

duet_rpmsg_status_t duet_rpmsg_acquire(duet_rpmsg_link_t *link, duet_rpmsg_buffer_t *buffer)
{
    duet_rpmsg_queue_t *queue = &link->tx;
    queue_result_t result;

    buffer->data = NULL;
    uintptr_t lock = duet_rpmsg_port_lock();
    if (UNLIKELY(link->state != STATE_UP)) {
        duet_rpmsg_port_unlock(lock);
        return DUET_RPMSG_ERROR_DOWN;
    }
    if (UNLIKELY(link->spare != 0)) {
        uint32_t id = link->spare - 1;
        link->spare = queue->notes[id] - (uint32_t)NOTE_SPARE;
        result = queue_locate(link, queue, link->buffer_size, id, buffer);
    } else {
        result = queue_peek(link, queue, link->buffer_size, buffer, &queue->in_index);
    }
    if (UNLIKELY(result != QUEUE_TAKEN)) {
        give_up(link, lock, result);
        return result == QUEUE_EMPTY ? DUET_RPMSG_ERROR_FULL : DUET_RPMSG_ERROR_DOWN;
    }
    queue->notes[buffer->id] = NOTE_LOANED;
    duet_rpmsg_port_unlock(lock);
    (void)skip_header(buffer);
    buffer->length = UNLIKELY(buffer->room >> 16 != 0) ? UINT16_MAX : buffer->room;
    return DUET_RPMSG_OK;
}

static bool is_held(const duet_rpmsg_link_t *link, const duet_rpmsg_buffer_t *buffer,
                    const uint16_t *notes)
{
    return buffer->data != NULL && buffer->id < link->config->buffer_count &&
           notes[buffer->id] == NOTE_LOANED;
}

duet_rpmsg_status_t duet_rpmsg_cancel(duet_rpmsg_link_t *link, duet_rpmsg_buffer_t *buffer)
{
    if (!is_held(link, buffer, link->tx.notes)) {
        return DUET_RPMSG_ERROR_PARAMETER;
    }
    uint8_t *header = header_of(buffer);
    buffer->data = NULL;
    take_back(link, header, buffer->id, buffer->room);
    return DUET_RPMSG_OK;
}

/* The last store is the length with zero flags. */
static inline void write_header(void *header, uint32_t source, uint32_t destination, size_t length)
{
    volatile word_t *words = header;
    words[0] = source;
    words[1] = destination;
    words[2] = 0;
    words[3] = (uint32_t)length;
    DUET_RPMSG_PORT_TRACE(SEND, length, destination);
}

/* The kick is unconditional: an RPMsg-Lite host asks for none, but sleeps without it. */
static inline duet_rpmsg_status_t kick(duet_rpmsg_link_t *link)
{
    link->kick(link, link->tx.ring);
    return DUET_RPMSG_OK;
}

/* buffer->length is how much may have been written, since no dirty line may be handed over. */
HOT duet_rpmsg_status_t publish(duet_rpmsg_endpoint_t *endpoint, uint32_t destination,
                                duet_rpmsg_buffer_t *buffer, size_t length, duet_rpmsg_link_t *link)
{
    write_header(header_of(buffer), endpoint->address, destination, length);
    cache_clean(link, header_of(buffer), DUET_RPMSG_HEADER_SIZE + buffer->length);
    if (UNLIKELY(!queue_hand_over(link, &link->tx, buffer, true))) {
        (void)duet_rpmsg_cancel(link, buffer);
        return DUET_RPMSG_ERROR_DOWN;
    }
    buffer->data = NULL;
    return kick(link);
}

duet_rpmsg_status_t duet_rpmsg_commit(duet_rpmsg_endpoint_t *endpoint, uint32_t destination,
                                      duet_rpmsg_buffer_t *buffer, size_t length)
{
    duet_rpmsg_link_t *link = endpoint->link;

    if (link == NULL || !is_held(link, buffer, link->tx.notes)) {
        return DUET_RPMSG_ERROR_PARAMETER;
    }
    if (destination == DUET_RPMSG_ANY && link->state == STATE_UP) {
        return DUET_RPMSG_ERROR_UNBOUND;
    }
    if (length > buffer->length) {
        return DUET_RPMSG_ERROR_SIZE;
    }
    return publish(endpoint, destination, buffer, length, link);
}

/* Sends anything. The lock is free during the copy. */
APART WHOLE duet_rpmsg_status_t send_loaned(duet_rpmsg_endpoint_t *endpoint, uint32_t destination,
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
    duet_rpmsg_status_t status = duet_rpmsg_acquire(link, &buffer);
    if (UNLIKELY(status != DUET_RPMSG_OK)) {
        return status;
    }
    if (UNLIKELY(length > buffer.length)) {
        (void)duet_rpmsg_cancel(link, &buffer);
        return DUET_RPMSG_ERROR_SIZE;
    }
    if (FOR_SPEED && LIKELY((uintptr_t)data % sizeof(word_t) == 0)) {
        copy_long(buffer.data, data, length);
    } else if (length != 0) {
        __builtin_memcpy(buffer.data, data, length);
    }
    buffer.length = length;
    return FOR_SPEED ? publish(endpoint, destination, &buffer, length, link)
                     : duet_rpmsg_commit(endpoint, destination, &buffer, length);
}

/*
 * Sends a short, aligned message within one hold of the lock, which needs no loan. Anything out of
 * the ordinary is left as it was found, for send_loaned() to meet again.
 */
UNROLLED bool send_short(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_link_t *link,
                         uint32_t host_size, uint32_t destination, const void *data, size_t length)
{
    duet_rpmsg_buffer_t buffer;
    uint32_t next;

    if (UNLIKELY(link->state != STATE_UP) ||
        UNLIKELY(queue_peek(link, &link->tx, host_size, &buffer, &next) != QUEUE_TAKEN) ||
        UNLIKELY(length > buffer.room)) {
        return false;
    }
    link->tx.in_index = next;
    write_header(skip_header(&buffer), endpoint->address, destination, length);
    copy_short(buffer.data, data, length);
    cache_clean(link, header_of(&buffer), DUET_RPMSG_HEADER_SIZE + length);
    queue_give(link, &link->tx, host_size, buffer.id, buffer.room);
    return true;
}

duet_rpmsg_status_t duet_rpmsg_send_to(duet_rpmsg_endpoint_t *endpoint, uint32_t destination,
                                       const void *data, size_t length)
{
    duet_rpmsg_link_t *link = endpoint->link;

    if (FOR_SPEED && LIKELY((length / COPY_BLOCK | (uintptr_t)data % sizeof(word_t)) == 0) &&
        LIKELY(link != NULL) && LIKELY(settled(destination) != DUET_RPMSG_ANY)) {
        uintptr_t lock = duet_rpmsg_port_lock();
        if (LIKELY(is_host(link)
                       ? send_short(endpoint, link, link->buffer_size, destination, data, length)
                       : send_short(endpoint, link, 0, destination, data, length))) {
            duet_rpmsg_port_unlock(lock);
            return kick(link);
        }
        duet_rpmsg_port_unlock(lock);
    }
    return send_loaned(endpoint, destination, data, length);
}

/* Returns a received buffer, and kicks if a sender is waiting for it. */
HOT void recycle(duet_rpmsg_link_t *link, const duet_rpmsg_buffer_t *message, bool loaned)
{
    if (UNLIKELY(!queue_hand_over(link, &link->rx, message, loaned))) {
        link->rx.notes[message->id] = NOTE_PEER;
        duet_rpmsg_wake(link);
        return;
    }
    cache_invalidate(link, link->rx.in, sizeof *link->rx.in);
    if (UNLIKELY((duet_rpmsg_port_load16(&link->rx.in->flags) & DUET_RPMSG_NO_KICK) == 0)) {
        link->kick(link, link->rx.ring);
    }
}

/* Until now the message needed no note, since the rings are not rebuilt during a delivery. */
duet_rpmsg_buffer_t duet_rpmsg_hold(duet_rpmsg_buffer_t *message)
{
    duet_rpmsg_link_t *link = (duet_rpmsg_link_t *)message;
    duet_rpmsg_buffer_t held = {message->data, message->length, message->source, message->id,
                                message->room};

    link->rx.notes[held.id] = NOTE_LOANED;
    message->data = NULL;
    return held;
}

duet_rpmsg_status_t duet_rpmsg_release(duet_rpmsg_link_t *link, duet_rpmsg_buffer_t *message)
{
    if (!is_held(link, message, link->rx.notes)) {
        return DUET_RPMSG_ERROR_PARAMETER;
    }
    message->data = NULL;
    recycle(link, message, true);
    return DUET_RPMSG_OK;
}

static inline duet_rpmsg_endpoint_t *look_up(const duet_rpmsg_link_t *link, uint32_t address)
{
    duet_rpmsg_endpoint_t *endpoint = link->endpoints;
    while (endpoint != NULL && settled(endpoint->address) != address) {
        endpoint = endpoint->next;
    }
    return endpoint;
}

static inline void deliver(duet_rpmsg_link_t *link, duet_rpmsg_buffer_t *message)
{
    volatile duet_rpmsg_header_t *header = skip_header(message);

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
    if (!FOR_SPEED || UNLIKELY(endpoint->address != destination)) {
        endpoint = look_up(link, destination);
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

/* Returns `more`, so that the caller need not keep it. */
APART bool feed_senders(duet_rpmsg_link_t *link, bool more)
{
    uintptr_t lock = duet_rpmsg_port_lock();
    if (link->state != STATE_UP || (link->spare == 0 && !queue_has_more(link, &link->tx))) {
        duet_rpmsg_port_unlock(lock);
        return more;
    }
    set_starved(link, false);
    duet_rpmsg_port_unlock(lock);
    duet_rpmsg_broadcast(link, DUET_RPMSG_WRITABLE);
    return more;
}

bool duet_rpmsg_poll(duet_rpmsg_link_t *link, unsigned budget)
{
    bool more;

    link->budget = budget;
    do {
        /* The mark comes before the rings, which are another session's if it has gone. */
        if (UNLIKELY((read_mark(link) & link->state) == 0) &&
            (link->state != STATE_UP || link->config->role != DUET_RPMSG_PLAIN_HOST)) {
            return duet_rpmsg_supervise(link);
        }
        queue_result_t result =
            queue_peek(link, &link->rx, link->buffer_size, &link->message, &link->rx.in_index);
        if (UNLIKELY(result != QUEUE_TAKEN)) {
            if (result == QUEUE_FAULT) {
                fault(link);
                return duet_rpmsg_supervise(link);
            }
            more = false;
            break;
        }
        deliver(link, &link->message);
        if (LIKELY(link->message.data != NULL)) {
            recycle(link, &link->message, false);
        }
        more = queue_has_more(link, &link->rx);
    } while (UNLIKELY(more) && link->budget-- > 1);

    if (UNLIKELY(!(FOR_SPEED ? status_is_ready(link) : duet_rpmsg_is_ready(link)))) {
        return duet_rpmsg_supervise(link);
    }
    return UNLIKELY(link->starved) ? feed_senders(link, more) : more;
}
