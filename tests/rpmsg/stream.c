/* SPDX-License-Identifier: Apache-2.0 */
#include "stream.h"

#include <string.h>

#include "protocol.h"

#define PATIENCE 1000U
#define WORDS    (ROOM / sizeof(uint32_t))

/* Every length occurs, and short ones most. */
static size_t compose(uint32_t words[WORDS], uint32_t number)
{
    uint32_t mixed = number * 2654435761U;
    size_t length =
        sizeof number + (mixed >> 8) % (number % 8 == 0 ? ROOM - sizeof number + 1 : 61);

    for (size_t i = 0; i * sizeof *words < length; i++) {
        words[i] = number + (uint32_t)i * mixed;
    }
    return length;
}

uint32_t stream_send(duet_rpmsg_socket_t *socket, uint32_t count)
{
    uint32_t words[WORDS];

    for (uint32_t number = 0; number < count; number++) {
        size_t length = compose(words, number);
        /* The endpoint's own send has paths that the socket's does not take. */
        if (duet_rpmsg_send(&socket->endpoint, words, length) != DUET_RPMSG_OK &&
            duet_rpmsg_socket_send(socket, words, length, PATIENCE) != DUET_RPMSG_OK) {
            return number;
        }
    }
    return count;
}

uint32_t stream_receive(duet_rpmsg_socket_t *socket, uint32_t count)
{
    uint32_t expected[WORDS];
    uint32_t actual[WORDS];

    for (uint32_t number = 0; number < count; number++) {
        size_t length = sizeof actual;
        if (duet_rpmsg_socket_receive(socket, actual, &length, PATIENCE) != DUET_RPMSG_OK ||
            length != compose(expected, number) || memcmp(actual, expected, length) != 0) {
            return number;
        }
    }
    return count;
}

typedef struct {
    duet_rpmsg_socket_t *socket;
    uint32_t count;
} job_t;

static void send_job(void *argument)
{
    job_t *job = argument;
    job->count = stream_send(job->socket, job->count);
}

uint32_t stream_exchange(duet_rpmsg_socket_t *socket, uint32_t count)
{
    job_t job = {socket, count};
    osThreadId_t sender =
        osThreadNew(send_job, &job, &(osThreadAttr_t){.attr_bits = osThreadJoinable});
    uint32_t received = stream_receive(socket, count);

    if (osThreadJoin(sender) != osOK) {
        return 0;
    }
    return received < job.count ? received : job.count;
}
