/* SPDX-License-Identifier: Apache-2.0 */
#include "stream.h"

#include <duet/arm.h>

#include "commands.h"
#include "pattern.h"

static void pump(stream_t *stream)
{
    pattern_t pattern;

    while (stream->sent != stream->wanted) {
        const size_t length = pattern_make(stream->sent, &pattern);

        if (duet_rpmsg_send(&stream->endpoint, &pattern, length) != DUET_RPMSG_OK) {
            return;
        }
        ++stream->sent;
    }
}

static void on_message(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    stream_t *stream = endpoint->context;

    if (!pattern_matches(stream->received, message->data, message->length) &&
        stream->wrong++ == 0) {
        duet_arm_print("message %u is not the one that was sent\n", (unsigned)stream->received);
    }
    ++stream->received;
    if (stream->after_each != NULL) {
        stream->after_each();
    }
}

/* What was in flight when the link went down is gone, and is sent again. */
static void on_event(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_event_t event)
{
    stream_t *stream = endpoint->context;

    if (event == DUET_RPMSG_DOWN) {
        stream->sent = stream->received;
    } else if (event == DUET_RPMSG_BOUND || event == DUET_RPMSG_WRITABLE) {
        pump(stream);
    }
}

void stream_open(stream_t *stream, duet_rpmsg_link_t *link)
{
    stream->endpoint.context = stream;
    if (duet_rpmsg_open(&stream->endpoint, link, ECHO_SERVICE, DUET_RPMSG_ANY, on_message,
                        on_event) != DUET_RPMSG_OK) {
        __builtin_trap();
    }
}

void stream_extend(stream_t *stream, uint32_t count)
{
    stream->wanted += count;
    pump(stream);
}
