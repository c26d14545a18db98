/* SPDX-License-Identifier: Apache-2.0 */
/* A thread that answers each message to one endpoint, through any number of link restarts. */
#ifndef SERVER_H
#define SERVER_H

#include <duet/rpmsg_socket.h>
#include <duet_links.h>

/* Both buffers are in shared memory. Returns the reply's length, at most reply->length. */
typedef size_t answer_fn(const duet_rpmsg_buffer_t *request, const duet_rpmsg_buffer_t *reply);

typedef struct {
    duet_rpmsg_socket_t socket;
    duet_rpmsg_buffer_t queue[DUET_LINK_ARM_BUFFERS];
    answer_fn *answer;
} server_t;

/* After osKernelInitialize(). Returns whether the endpoint and its thread could be made. */
bool server_start(server_t *server, duet_rpmsg_link_t *link, const char *name, uint32_t address,
                  answer_fn *answer);

#endif
