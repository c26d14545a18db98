/* SPDX-License-Identifier: Apache-2.0 */
#include "question.h"

#include <duet/arm_link.h>

static volatile uint32_t answer;

static void on_message(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    (void)endpoint;
    answer = *(const uint32_t *)message->data;
}

static void on_event(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_event_t event)
{
    static const uint32_t question = QUESTION;

    if (event == DUET_RPMSG_BOUND) {
        duet_rpmsg_send(endpoint, &question, sizeof question);
    }
}

bool question_ask(void)
{
    static duet_rpmsg_endpoint_t endpoint;
    duet_rpmsg_link_t *link;

    return duet_arm_link_open(&link) == DUET_RPMSG_OK &&
           duet_rpmsg_open(&endpoint, link, "doubler", DUET_RPMSG_ANY, on_message, on_event) ==
               DUET_RPMSG_OK;
}

bool question_is_answered(void)
{
    return answer == 2 * QUESTION;
}
