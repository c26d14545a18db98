/* SPDX-License-Identifier: Apache-2.0 */
/* Numbered messages of mixed sizes, in which any loss, repeat, swap or damage shows. */
#ifndef STREAM_H
#define STREAM_H

#include <duet/rpmsg_socket.h>

/* Each stops at the first failure, and returns how many messages went well. */
uint32_t stream_send(duet_rpmsg_socket_t *socket, uint32_t count);
uint32_t stream_receive(duet_rpmsg_socket_t *socket, uint32_t count);
/* Both at once. Returns the lesser count. */
uint32_t stream_exchange(duet_rpmsg_socket_t *socket, uint32_t count);

#endif
