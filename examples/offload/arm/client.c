/* SPDX-License-Identifier: Apache-2.0 */
#include "client.h"

#include <duet/arm.h>
#include <duet/arm_normal.h>

static void on_message(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    client_t *client = endpoint->context;

    if (client->waiting) {
        client->length = message->length;
        __builtin_memcpy(client->reply, message->data,
                         message->length < client->room ? message->length : client->room);
        client->waiting = false;
    }
}

static void on_event(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_event_t event)
{
    client_t *client = endpoint->context;

    if (event == DUET_RPMSG_DOWN && client->waiting) {
        client->length = 0;
        client->waiting = false;
    }
}

void client_open(client_t *client, duet_rpmsg_link_t *link, const char *service)
{
    client->endpoint.context = client;
    if (duet_rpmsg_open(&client->endpoint, link, service, DUET_RPMSG_ANY, on_message, on_event) !=
        DUET_RPMSG_OK) {
        __builtin_trap();
    }
}

size_t client_call(client_t *client, const void *request, size_t length, void *reply, size_t room)
{
    const uint32_t state = duet_arm_lock();

    client->reply = reply;
    client->room = room;
    while (duet_rpmsg_send(&client->endpoint, request, length) != DUET_RPMSG_OK) {
        duet_arm_wait();
    }
    client->waiting = true;
    while (client->waiting) {
        duet_arm_wait();
    }
    duet_arm_unlock(state);
    return client->length;
}

void client_run_jobs(client_t *client, uint32_t count, tally_t *tally, bool describe)
{
    request_t request;
    reply_t reply;

    while (count-- > 0) {
        const uint32_t number = tally->right + tally->wrong;

        job_prepare(number, &request);
        const size_t length = client_call(client, &request, sizeof(request), &reply, sizeof(reply));
        if (!job_check(number, &reply, length, tally)) {
            duet_arm_print("job %u came back wrong\n", (unsigned)number);
        } else if (describe) {
            job_describe(number, &reply, duet_arm_print);
        }
    }
}

bool client_crash_guest(client_t *client, uint32_t address)
{
    const request_t request = {.operation = OPERATION_PEEK, .address = address};
    reply_t reply;

    return client_call(client, &request, sizeof(request), &reply, sizeof(reply)) == 0;
}
