/* SPDX-License-Identifier: Apache-2.0 */
#include "server.h"

static duet_rpmsg_status_t serve_one(server_t *server)
{
    duet_rpmsg_endpoint_t *endpoint = &server->socket.endpoint;
    duet_rpmsg_buffer_t request;
    duet_rpmsg_buffer_t reply;

    duet_rpmsg_status_t status = duet_rpmsg_socket_hold(&server->socket, &request, osWaitForever);
    if (status != DUET_RPMSG_OK) {
        return status;
    }
    status = duet_rpmsg_socket_acquire(&server->socket, &reply, osWaitForever);
    if (status == DUET_RPMSG_OK) {
        status =
            duet_rpmsg_commit(endpoint, request.source, &reply, server->answer(&request, &reply));
        /* A request from the address "any" cannot be answered. */
        if (reply.data != NULL) {
            duet_rpmsg_cancel(endpoint->link, &reply);
        }
    }
    duet_rpmsg_release(endpoint->link, &request);
    return status;
}

static void serve(void *argument)
{
    server_t *server = argument;

    while (duet_rpmsg_socket_connect(&server->socket, osWaitForever) == DUET_RPMSG_OK) {
        while (serve_one(server) != DUET_RPMSG_ERROR_DOWN) {
        }
    }
}

bool server_start(server_t *server, duet_rpmsg_link_t *link, const char *name, uint32_t address,
                  answer_fn *answer)
{
    server->answer = answer;
    return duet_rpmsg_socket_open(&server->socket, link, name, address, server->queue,
                                  DUET_LINK_ARM_BUFFERS) == DUET_RPMSG_OK &&
           osThreadNew(serve, server, &(osThreadAttr_t){.name = name}) != NULL;
}
