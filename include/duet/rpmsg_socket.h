/* SPDX-License-Identifier: Apache-2.0 */
/*
 * An RPMsg endpoint whose calls block, on CMSIS-RTOS2. Any world that has the kernel.
 *
 * A socket talks to one session of its link. When the link goes down, its queued messages are
 * dropped and every call fails with DOWN until duet_rpmsg_socket_connect(), so that an answer to
 * one run of the peer never reaches the next.
 *
 * Timeouts are in ticks, or osWaitForever; TIMEOUT says that one ran out. In an interrupt, or with
 * the scheduler locked, every timeout counts as 0. Any number of threads may share a socket. Every
 * call fails with PARAMETER once it is closed.
 */
#ifndef DUET_RPMSG_SOCKET_H
#define DUET_RPMSG_SOCKET_H

#include <cmsis_os2.h>
#include <duet/kernel.h>
#include <duet/rpmsg.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    duet_rpmsg_endpoint_t endpoint; /* its `context` and `peer` are the application's to set */

    /* Private. */
    osEventFlagsId_t flags;
    duet_rpmsg_buffer_t *queue;
    duet_rpmsg_buffer_t *end;
    duet_rpmsg_buffer_t *oldest;
    duet_rpmsg_buffer_t *vacant; /* NULL when the queue is full */
    bool connected;
    duet_event_flags_cb_t flags_memory;
} duet_rpmsg_socket_t;

/* Private: the one wait behind all the others. */
enum {
    DUET_RPMSG_AWAIT_LINK = 1,
    DUET_RPMSG_AWAIT_BUFFER = 2,
    DUET_RPMSG_AWAIT_MESSAGE = 4
};
duet_rpmsg_status_t duet_rpmsg_socket_await(duet_rpmsg_socket_t *socket,
                                            duet_rpmsg_buffer_t *buffer, uint32_t timeout,
                                            uint32_t kind);

/*
 * Opens a socket as duet_rpmsg_open() does an endpoint. Messages wait in shared memory, with their
 * handles in `queue`. One that finds the queue full is dropped and counted, which cannot happen if
 * `capacity` is the link's buffer count. The socket must not be open. Thread, or before the kernel
 * starts. Errors: PARAMETER, SIZE (the name), IN_USE.
 */
duet_rpmsg_status_t duet_rpmsg_socket_open(duet_rpmsg_socket_t *socket, duet_rpmsg_link_t *link,
                                           const char *name, uint32_t address,
                                           duet_rpmsg_buffer_t *queue, uint32_t capacity);

/*
 * Closes it and drops its queued messages. Threads that wait on it fail with PARAMETER, and must
 * have returned before its memory is used again. Thread. Errors: as duet_rpmsg_close().
 */
duet_rpmsg_status_t duet_rpmsg_socket_close(duet_rpmsg_socket_t *socket);

/*
 * Waits until the link is up. Errors: TIMEOUT; STALE on a plain host, at once, if that cannot
 * happen before the remote is halted. duet_rpmsg_diagnose() tells more.
 */
static inline duet_rpmsg_status_t duet_rpmsg_socket_connect(duet_rpmsg_socket_t *socket,
                                                            uint32_t timeout)
{
    return duet_rpmsg_socket_await(socket, NULL, timeout, DUET_RPMSG_AWAIT_LINK);
}

/* Waits until the peer's address is known and a buffer is free. Errors: TIMEOUT, DOWN, SIZE. */
duet_rpmsg_status_t duet_rpmsg_socket_send(duet_rpmsg_socket_t *socket, const void *data,
                                           size_t length, uint32_t timeout);

/* The same, to `destination`. DUET_RPMSG_ANY stands for the endpoint's `peer`. */
duet_rpmsg_status_t duet_rpmsg_socket_send_to(duet_rpmsg_socket_t *socket, uint32_t destination,
                                              const void *data, size_t length, uint32_t timeout);

/*
 * Waits for a message and copies it out. `*length` is the room in `data`, and becomes the
 * message's length. Errors: TIMEOUT, DOWN; SIZE sets `*length` and leaves the message queued.
 */
duet_rpmsg_status_t duet_rpmsg_socket_receive(duet_rpmsg_socket_t *socket, void *data,
                                              size_t *length, uint32_t timeout);

/* The same, and sets `*source` to the sender's address, which a server answers to. */
duet_rpmsg_status_t duet_rpmsg_socket_receive_from(duet_rpmsg_socket_t *socket, uint32_t *source,
                                                   void *data, size_t *length, uint32_t timeout);

/* Waits as a send does, for a buffer to duet_rpmsg_commit() or cancel. Errors: TIMEOUT, DOWN. */
static inline duet_rpmsg_status_t duet_rpmsg_socket_acquire(duet_rpmsg_socket_t *socket,
                                                            duet_rpmsg_buffer_t *buffer,
                                                            uint32_t timeout)
{
    return duet_rpmsg_socket_await(socket, buffer, timeout, DUET_RPMSG_AWAIT_BUFFER);
}

/* Waits for a message, to be read in place until duet_rpmsg_release(). Errors: TIMEOUT, DOWN. */
static inline duet_rpmsg_status_t
duet_rpmsg_socket_hold(duet_rpmsg_socket_t *socket, duet_rpmsg_buffer_t *message, uint32_t timeout)
{
    message->length = SIZE_MAX;
    return duet_rpmsg_socket_await(socket, message, timeout, DUET_RPMSG_AWAIT_MESSAGE);
}

#ifdef __cplusplus
}
#endif

#endif
