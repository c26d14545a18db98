/* SPDX-License-Identifier: Apache-2.0 */
#include "echo.h"

#include <string.h>

#include "commands.h"

size_t echo_answer(const duet_rpmsg_buffer_t *request, const duet_rpmsg_buffer_t *reply)
{
    if (request->length > reply->length) {
        return 0;
    }
    memcpy(reply->data, request->data, request->length);
    return request->length;
}

bool echo_start(duet_rpmsg_link_t *link)
{
    static server_t server;

    return server_start(&server, link, ECHO_SERVICE, ECHO_ADDRESS, echo_answer);
}
