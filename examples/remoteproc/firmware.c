/* SPDX-License-Identifier: Apache-2.0 */
/* What Linux loads, as a guest or as a single OS. The names choose Linux's own drivers. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include <duet/system.h>
#include <duet_links.h>

#include "protocol.h"

static void answer_ping(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    ping_t ping;

    if (message->length != sizeof ping) {
        return;
    }
    memcpy(&ping, message->data, sizeof ping);
    if (ping.number == PING_CRASH) {
        printf("version %u was told to crash\n", VERSION);
        __builtin_trap();
    } else if (ping.number == PING_EXIT) {
        duet_exit(0);
    }
    ping.version = VERSION;
    (void)duet_rpmsg_send_to(endpoint, message->source, &ping, sizeof ping);
}

static void shout_back(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    const unsigned char *heard = message->data;
    char text[64];
    size_t length = 0;

    for (; length < message->length && length < sizeof text; length++) {
        text[length] = (char)toupper(heard[length]);
    }
    (void)duet_rpmsg_send_to(endpoint, message->source, text, length);
}

int main(void)
{
    static duet_rpmsg_endpoint_t raw;
    static duet_rpmsg_endpoint_t tty;
    duet_rpmsg_link_t *link;

    printf("version %u has started\n", VERSION);
    osKernelInitialize();
    if (duet_link_open_arm(&link) == DUET_RPMSG_OK &&
        duet_rpmsg_open(&raw, link, "rpmsg-raw", DUET_RPMSG_ANY, answer_ping, NULL) ==
            DUET_RPMSG_OK &&
        duet_rpmsg_open(&tty, link, "rpmsg-tty", DUET_RPMSG_ANY, shout_back, NULL) ==
            DUET_RPMSG_OK) {
        osKernelStart();
    }
    return 1;
}
