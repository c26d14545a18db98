/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Each kind of wait has an event flag, which wakes one thread. A thread that was woken and does not
 * go back to sleep sets the flag again, in case there is something for the next. A wait for what a
 * stock peer does without a kick looks again every tick.
 */
#include <duet/rpmsg_socket.h>
#include <duet_rpmsg_port.h>

enum {
    CONNECT = DUET_RPMSG_AWAIT_LINK,
    ACQUIRE = DUET_RPMSG_AWAIT_BUFFER,
    RECEIVE = DUET_RPMSG_AWAIT_MESSAGE,
    /* With ACQUIRE, from a sender that names its destination. */
    ADDRESSED = 8,
};

#define NOT_YET DUET_RPMSG_ERROR_FULL

/* Frees the oldest place in the queue. */
static void pop(duet_rpmsg_socket_t *socket)
{
    duet_rpmsg_buffer_t *oldest = socket->oldest;

    if (socket->vacant == NULL) {
        socket->vacant = oldest;
    }
    socket->oldest = oldest + 1 == socket->end ? socket->queue : oldest + 1;
}

static void enqueue(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    duet_rpmsg_socket_t *socket = (duet_rpmsg_socket_t *)endpoint;
    uintptr_t lock = duet_rpmsg_port_lock();
    duet_rpmsg_buffer_t *vacant = socket->vacant;

    if (vacant == NULL) {
        endpoint->link->counters.dropped++;
    } else {
        *vacant++ = duet_rpmsg_hold(message);
        if (vacant == socket->end) {
            vacant = socket->queue;
        }
        socket->vacant = vacant == socket->oldest ? NULL : vacant;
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
    for (; socket->oldest != socket->vacant; pop(socket)) {
        (void)duet_rpmsg_release(link, socket->oldest);
    }
}

static void notify(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_event_t event)
{
    duet_rpmsg_socket_t *socket = (duet_rpmsg_socket_t *)endpoint;
    if (event == DUET_RPMSG_DOWN) {
        disconnect(socket, endpoint->link);
    }
    (void)osEventFlagsSet(socket->flags, CONNECT | ACQUIRE | RECEIVE);
}

/* A message is taken only if it is no longer than buffer->length. */
static duet_rpmsg_status_t attempt(duet_rpmsg_socket_t *socket, duet_rpmsg_buffer_t *buffer,
                                   uint32_t kind)
{
    uintptr_t lock = duet_rpmsg_port_lock();
    duet_rpmsg_link_t *link = socket->endpoint.link;
    duet_rpmsg_status_t status = NOT_YET;

    if (link == NULL) {
        status = DUET_RPMSG_ERROR_PARAMETER;
    } else if (kind == CONNECT) {
        if (duet_rpmsg_is_up(link)) {
            socket->connected = true;
            status = DUET_RPMSG_OK;
        } else if (link->config->role == DUET_RPMSG_PLAIN_HOST &&
                   duet_rpmsg_diagnose(link) == DUET_RPMSG_ERROR_STALE) {
            status = DUET_RPMSG_ERROR_STALE;
        }
    } else if (!socket->connected) {
        status = DUET_RPMSG_ERROR_DOWN;
    } else if (kind == RECEIVE && socket->oldest != socket->vacant) {
        const duet_rpmsg_buffer_t *oldest = socket->oldest;
        status = DUET_RPMSG_ERROR_SIZE;
        if (oldest->length <= buffer->length) {
            status = DUET_RPMSG_OK;
            pop(socket);
        }
        *buffer = *oldest;
    }
    duet_rpmsg_port_unlock(lock);

    if (status == NOT_YET && (kind == (ACQUIRE | ADDRESSED) ||
                              (kind == ACQUIRE && socket->endpoint.peer != DUET_RPMSG_ANY))) {
        status = duet_rpmsg_acquire(link, buffer);
        /* The link may have restarted since the check. With a buffer on loan it cannot. */
        if (status == DUET_RPMSG_OK && !socket->connected) {
            (void)duet_rpmsg_cancel(link, buffer);
            status = DUET_RPMSG_ERROR_DOWN;
        }
    }
    return status;
}

duet_rpmsg_status_t duet_rpmsg_socket_await(duet_rpmsg_socket_t *socket,
                                            duet_rpmsg_buffer_t *buffer, uint32_t timeout,
                                            uint32_t kind)
{
    const duet_rpmsg_link_t *link = socket->endpoint.link;
    uint32_t start = osKernelGetTickCount();
    duet_rpmsg_status_t status;
    bool woken = false;

    while ((status = attempt(socket, buffer, kind)) == NOT_YET) {
        uint32_t now = osKernelGetTickCount();
        uint32_t spent = timeout == osWaitForever ? 0 : now - start;
        if (spent >= timeout) {
            return DUET_RPMSG_ERROR_TIMEOUT;
        }
        uint32_t sleep = kind != RECEIVE && duet_rpmsg_needs_polling(link) ? 1 : timeout - spent;
        /* A wait that fails at once is not allowed in this context. */
        if (osEventFlagsWait(socket->flags, kind, osFlagsWaitAny, sleep) >= osFlagsError &&
            osKernelGetTickCount() == now) {
            timeout = 0;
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
    socket->end = queue + capacity;
    socket->oldest = queue;
    socket->vacant = queue;
    socket->connected = false;
    socket->flags = osEventFlagsNew(&attributes);
    if (socket->flags == NULL || capacity == 0) {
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

duet_rpmsg_status_t duet_rpmsg_socket_send_to(duet_rpmsg_socket_t *socket, uint32_t destination,
                                              const void *data, size_t length, uint32_t timeout)
{
    bool addressed = destination != DUET_RPMSG_ANY;
    duet_rpmsg_link_t *link = socket->endpoint.link;
    duet_rpmsg_buffer_t buffer;
    duet_rpmsg_status_t status = duet_rpmsg_socket_await(socket, &buffer, timeout,
                                                         addressed ? ACQUIRE | ADDRESSED : ACQUIRE);

    if (status == DUET_RPMSG_OK) {
        if (length <= buffer.length) {
            __builtin_memcpy(buffer.data, data, length);
        }
        status = duet_rpmsg_commit(
            &socket->endpoint, addressed ? destination : socket->endpoint.peer, &buffer, length);
        /* Does nothing unless the commit was refused. */
        (void)duet_rpmsg_cancel(link, &buffer);
    }
    return status;
}

duet_rpmsg_status_t duet_rpmsg_socket_receive_from(duet_rpmsg_socket_t *socket, uint32_t *source,
                                                   void *data, size_t *length, uint32_t timeout)
{
    duet_rpmsg_link_t *link = socket->endpoint.link;
    duet_rpmsg_buffer_t message;

    message.length = *length;
    duet_rpmsg_status_t status = duet_rpmsg_socket_await(socket, &message, timeout, RECEIVE);
    *length = message.length;
    if (status == DUET_RPMSG_OK) {
        *source = message.source;
        __builtin_memcpy(data, message.data, message.length);
        (void)duet_rpmsg_release(link, &message);
    }
    return status;
}

duet_rpmsg_status_t duet_rpmsg_socket_send(duet_rpmsg_socket_t *socket, const void *data,
                                           size_t length, uint32_t timeout)
{
    return duet_rpmsg_socket_send_to(socket, DUET_RPMSG_ANY, data, length, timeout);
}

duet_rpmsg_status_t duet_rpmsg_socket_receive(duet_rpmsg_socket_t *socket, void *data,
                                              size_t *length, uint32_t timeout)
{
    uint32_t source;

    return duet_rpmsg_socket_receive_from(socket, &source, data, length, timeout);
}
