/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Each kind of wait has an event flag, which wakes one thread. A thread that was woken and does not
 * go back to sleep sets the flag again, in case there is something for the next.
 */
#include <duet/rpmsg_socket.h>
#include <duet_rpmsg_port.h>

enum {
    CONNECT = 1,
    ACQUIRE = 2,
    RECEIVE = 4,
    ALL = 7
};

#define NOT_YET DUET_RPMSG_ERROR_FULL

/* Takes the oldest message, unless it is longer than message->length. */
static duet_rpmsg_status_t dequeue(duet_rpmsg_socket_t *socket, duet_rpmsg_buffer_t *message)
{
    size_t room = message->length;

    if (socket->count == 0) {
        return NOT_YET;
    }
    *message = socket->queue[socket->oldest];
    if (message->length > room) {
        return DUET_RPMSG_ERROR_SIZE;
    }
    socket->count--;
    if (++socket->oldest == socket->capacity) {
        socket->oldest = 0;
    }
    return DUET_RPMSG_OK;
}

static void enqueue(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    duet_rpmsg_socket_t *socket = (duet_rpmsg_socket_t *)endpoint;
    uintptr_t lock = duet_rpmsg_port_lock();

    if (socket->count == socket->capacity) {
        endpoint->link->counters.dropped++;
    } else {
        uint32_t slot = socket->oldest + socket->count++;
        socket->queue[slot < socket->capacity ? slot : slot - socket->capacity] =
            duet_rpmsg_hold(message);
    }
    duet_rpmsg_port_unlock(lock);
    /* The first message also tells a sender the peer's address. */
    (void)osEventFlagsSet(socket->flags, RECEIVE | ACQUIRE);
}

/* No other context takes from the queue once `connected` is false. */
static void disconnect(duet_rpmsg_socket_t *socket, duet_rpmsg_link_t *link)
{
    socket->connected = false;
    duet_rpmsg_port_barrier();
    for (;;) {
        duet_rpmsg_buffer_t message;
        message.length = SIZE_MAX;
        if (dequeue(socket, &message) != DUET_RPMSG_OK) {
            break;
        }
        (void)duet_rpmsg_release(link, &message);
    }
}

static void notify(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_event_t event)
{
    duet_rpmsg_socket_t *socket = (duet_rpmsg_socket_t *)endpoint;
    if (event == DUET_RPMSG_DOWN) {
        disconnect(socket, endpoint->link);
    }
    (void)osEventFlagsSet(socket->flags, ALL);
}

static duet_rpmsg_status_t attempt(duet_rpmsg_socket_t *socket, duet_rpmsg_buffer_t *buffer,
                                   uint32_t kind)
{
    uintptr_t lock = duet_rpmsg_port_lock();
    duet_rpmsg_link_t *link = socket->endpoint.link;
    duet_rpmsg_status_t status = NOT_YET;

    if (link == NULL || (kind != CONNECT && !socket->connected)) {
        status = DUET_RPMSG_ERROR_DOWN;
    } else if (kind == RECEIVE) {
        status = dequeue(socket, buffer);
    } else if (kind == CONNECT && duet_rpmsg_is_up(link)) {
        socket->connected = true;
        status = DUET_RPMSG_OK;
    }
    duet_rpmsg_port_unlock(lock);

    if (kind == ACQUIRE && status == NOT_YET && socket->endpoint.peer != DUET_RPMSG_ANY) {
        status = duet_rpmsg_acquire(link, buffer);
        /* The link may have restarted since the check. With a buffer on loan it cannot. */
        if (status == DUET_RPMSG_OK && !socket->connected) {
            (void)duet_rpmsg_cancel(link, buffer);
            status = DUET_RPMSG_ERROR_DOWN;
        }
    }
    return status;
}

static duet_rpmsg_status_t await(duet_rpmsg_socket_t *socket, duet_rpmsg_buffer_t *buffer,
                                 uint32_t timeout, uint32_t kind)
{
    uint32_t start = osKernelGetTickCount();
    duet_rpmsg_status_t status;
    bool woken = false;

    while ((status = attempt(socket, buffer, kind)) == NOT_YET) {
        uint32_t spent = timeout == osWaitForever ? 0 : osKernelGetTickCount() - start;
        if (spent >= timeout) {
            return DUET_RPMSG_ERROR_TIMEOUT;
        }
        uint32_t result = osEventFlagsWait(socket->flags, kind, osFlagsWaitAny, timeout - spent);
        if (result >= osFlagsError && result != osFlagsErrorTimeout &&
            socket->endpoint.link != NULL) {
            return DUET_RPMSG_ERROR_PARAMETER;
        }
        woken = true;
    }
    if (woken) {
        (void)osEventFlagsSet(socket->flags, kind);
    }
    return status;
}

duet_rpmsg_status_t duet_rpmsg_socket_open(duet_rpmsg_socket_t *socket, duet_rpmsg_link_t *link,
                                           const char *name, uint32_t address,
                                           duet_rpmsg_buffer_t *queue, uint32_t capacity)
{
    const osEventFlagsAttr_t attributes = {.cb_mem = &socket->flags_memory,
                                           .cb_size = sizeof socket->flags_memory};
    socket->queue = queue;
    socket->capacity = capacity;
    socket->oldest = 0;
    socket->count = 0;
    socket->connected = false;
    socket->flags = osEventFlagsNew(&attributes);
    if (socket->flags == NULL) {
        return DUET_RPMSG_ERROR_PARAMETER;
    }
    return duet_rpmsg_open(&socket->endpoint, link, name, address, enqueue, notify);
}

duet_rpmsg_status_t duet_rpmsg_socket_close(duet_rpmsg_socket_t *socket)
{
    duet_rpmsg_link_t *link = socket->endpoint.link;
    duet_rpmsg_status_t status = duet_rpmsg_close(&socket->endpoint);

    disconnect(socket, link);
    (void)osEventFlagsDelete(socket->flags);
    return status;
}

duet_rpmsg_status_t duet_rpmsg_socket_connect(duet_rpmsg_socket_t *socket, uint32_t timeout)
{
    return await(socket, NULL, timeout, CONNECT);
}

duet_rpmsg_status_t duet_rpmsg_socket_acquire(duet_rpmsg_socket_t *socket,
                                              duet_rpmsg_buffer_t *buffer, uint32_t timeout)
{
    return await(socket, buffer, timeout, ACQUIRE);
}

duet_rpmsg_status_t duet_rpmsg_socket_hold(duet_rpmsg_socket_t *socket,
                                           duet_rpmsg_buffer_t *message, uint32_t timeout)
{
    message->length = SIZE_MAX;
    return await(socket, message, timeout, RECEIVE);
}

duet_rpmsg_status_t duet_rpmsg_socket_send(duet_rpmsg_socket_t *socket, const void *data,
                                           size_t length, uint32_t timeout)
{
    duet_rpmsg_link_t *link = socket->endpoint.link;
    duet_rpmsg_buffer_t buffer;
    duet_rpmsg_status_t status = await(socket, &buffer, timeout, ACQUIRE);

    if (status == DUET_RPMSG_OK) {
        if (length <= buffer.length) {
            __builtin_memcpy(buffer.data, data, length);
        }
        status = duet_rpmsg_commit(&socket->endpoint, socket->endpoint.peer, &buffer, length);
        /* Does nothing unless the commit was refused. */
        (void)duet_rpmsg_cancel(link, &buffer);
    }
    return status;
}

duet_rpmsg_status_t duet_rpmsg_socket_receive(duet_rpmsg_socket_t *socket, void *data,
                                              size_t *length, uint32_t timeout)
{
    duet_rpmsg_link_t *link = socket->endpoint.link;
    duet_rpmsg_buffer_t message;

    message.length = *length;
    duet_rpmsg_status_t status = await(socket, &message, timeout, RECEIVE);
    *length = message.length;
    if (status == DUET_RPMSG_OK) {
        __builtin_memcpy(data, message.data, message.length);
        (void)duet_rpmsg_release(link, &message);
    }
    return status;
}
