/* SPDX-License-Identifier: Apache-2.0 */
/* N-World: an endpoint with a callback, which sends each message back in capitals. */
#include <ctype.h>

#include <cmsis_os2.h>
#include <duet_links.h>

static void shout(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    const unsigned char *text = message->data;
    char answer[32];
    size_t length = message->length < sizeof answer ? message->length : sizeof answer;

    for (size_t i = 0; i < length; i++) {
        answer[i] = (char)toupper(text[i]);
    }
    duet_rpmsg_send_to(endpoint, message->source, answer, length);
}

int main(void)
{
    static duet_rpmsg_endpoint_t endpoint;
    duet_rpmsg_link_t *link;

    osKernelInitialize();
    if (duet_link_open_worlds(&link) ||
        duet_rpmsg_open(&endpoint, link, "shout", DUET_RPMSG_ANY, shout, NULL)) {
        return 1;
    }
    return osKernelStart();
}
