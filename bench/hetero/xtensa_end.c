/* SPDX-License-Identifier: Apache-2.0 */
#include <cmsis_os2.h>
#include <duet/system.h>
#include <duet_links.h>
#include <stdio.h>

#include "exchange.h"

#define ARRIVED 1U

static duet_rpmsg_endpoint_t end;
static osThreadId_t answerer;
static size_t length;

void exchange_receive(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    (void)endpoint;
    length = message->length;
    osThreadFlagsSet(answerer, ARRIVED);
}

static void answer(void *argument)
{
    static const uint32_t payload[LONG_LENGTH / sizeof(uint32_t)];

    (void)argument;
    do {
        osThreadFlagsWait(ARRIVED, osFlagsWaitAny, osWaitForever);
    } while (length <= sizeof(payload) &&
             duet_rpmsg_send_to(&end, ADDRESS, payload, length) == DUET_RPMSG_OK);
    duet_exit(1);
}

bool exchange_open(void)
{
    duet_rpmsg_link_t *link;

    answerer = osThreadNew(answer, NULL, NULL);
    if (answerer == NULL || duet_link_open_arm(&link) != DUET_RPMSG_OK) {
        return false;
    }
    printf("kick %x\n", (unsigned)(uintptr_t)link->config->kick);
    return duet_rpmsg_open(&end, link, NULL, ADDRESS, exchange_receive, NULL) == DUET_RPMSG_OK;
}
