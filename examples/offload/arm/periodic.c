/* SPDX-License-Identifier: Apache-2.0 */
#include "periodic.h"

#include <duet/arm.h>

tally_t periodic_tally;

static duet_rpmsg_endpoint_t service;
static uint32_t sent;
static bool describing;

static uint32_t answered(void)
{
    return periodic_tally.right + periodic_tally.wrong;
}

static void on_reply(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    const uint32_t number = answered();

    (void)endpoint;
    if (!job_check(number, message->data, message->length, &periodic_tally)) {
        duet_arm_print("job %u came back wrong\n", (unsigned)number);
    } else if (describing) {
        job_describe(number, message->data, duet_arm_print);
    }
}

void periodic_open(duet_rpmsg_link_t *link, bool describe)
{
    describing = describe;
    if (duet_rpmsg_open(&service, link, DSP_SERVICE, DUET_RPMSG_ANY, on_reply, NULL) !=
        DUET_RPMSG_OK) {
        __builtin_trap();
    }
}

/* Sending fails until the Xtensa has announced its service. The next tick tries again. */
void periodic_tick(void)
{
    request_t request;

    if (periodic_is_idle()) {
        job_prepare(sent, &request);
        if (duet_rpmsg_send(&service, &request, sizeof(request)) == DUET_RPMSG_OK) {
            ++sent;
        }
    }
}

bool periodic_is_idle(void)
{
    return sent == answered();
}
