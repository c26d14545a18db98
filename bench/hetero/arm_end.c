/* SPDX-License-Identifier: Apache-2.0 */
#include <duet/arm.h>
#include <duet/arm_link.h>

#include "exchange.h"

static duet_rpmsg_endpoint_t end;
static uint32_t sent;
static uint32_t received;

void exchange_receive(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    (void)endpoint;
    (void)message;
    ++received;
}

bool exchange_open(void)
{
    duet_rpmsg_link_t *link;

    if (duet_arm_link_open(&link) != DUET_RPMSG_OK) {
        return false;
    }
    duet_arm_print("kick %x\n", (unsigned)(uintptr_t)link->config->kick);
    return duet_rpmsg_open(&end, link, NULL, ADDRESS, exchange_receive, NULL) == DUET_RPMSG_OK;
}

bool exchange_step(void)
{
    static const uint32_t payload[LONG_LENGTH / sizeof(uint32_t)];

    if (received == sent && sent <= 2 * RUNS && duet_rpmsg_is_up(end.link)) {
        if (duet_rpmsg_send_to(&end, ADDRESS, payload,
                               sent++ <= RUNS ? SHORT_LENGTH : LONG_LENGTH) != DUET_RPMSG_OK) {
            __builtin_trap();
        }
    }
    return received <= 2 * RUNS;
}
