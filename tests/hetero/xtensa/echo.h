/* SPDX-License-Identifier: Apache-2.0 */
#ifndef ECHO_H
#define ECHO_H

#include "server.h"

/* Sends a message back as it is. */
size_t echo_answer(const duet_rpmsg_buffer_t *request, const duet_rpmsg_buffer_t *reply);

bool echo_start(duet_rpmsg_link_t *link);

#endif
