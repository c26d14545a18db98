/* SPDX-License-Identifier: Apache-2.0 */
/* Either world of the Xtensa. */
#include <duet/schedule.h>
#include <duet_links.h>

#include "expect.h"

static void twice(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    uint32_t answer = 2 * *(const uint32_t *)message->data;

    EXPECT(duet_rpmsg_send_to(endpoint, message->source, &answer, sizeof answer) == DUET_RPMSG_OK);
}

int main(void)
{
    static duet_rpmsg_endpoint_t endpoint;
    duet_rpmsg_link_t *link;

    osKernelInitialize();
    EXPECT(duet_link_open_arm(&link) == DUET_RPMSG_OK);
    EXPECT(duet_rpmsg_open(&endpoint, link, "doubler", 30, twice, NULL) == DUET_RPMSG_OK);
#ifdef DUET_WORLD_SECURE
    EXPECT(duet_schedule_idle(NULL) == DUET_OK);
#endif
    return osKernelStart();
}
