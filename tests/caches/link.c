/* SPDX-License-Identifier: Apache-2.0 */
/* Both ends of an RPMsg link in cached RAM, each maintaining it as if the other were far away. */
#include <string.h>

#include <duet/cache.h>
#include <duet/rpmsg.h>

#include "api.h"
#include "check.h"

#define COUNT   2U
#define SIZE    256U
#define ADDRESS 100U

static uint8_t shared[DUET_RPMSG_MEMORY_SIZE(COUNT, SIZE, DUET_CACHE_LINE)] DUET_CACHE_ALIGNED;
static uint32_t received;

static struct side {
    duet_rpmsg_config_t config;
    duet_rpmsg_link_t link;
    duet_rpmsg_endpoint_t endpoint;
    uint16_t notes[DUET_RPMSG_NOTES(COUNT)];
} sides[2];

static void kick(duet_rpmsg_link_t *link, unsigned ring)
{
    (void)link, (void)ring;
}

static void receive(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    (void)endpoint;
    received += message->length == 5 && memcmp(message->data, "hello", 5) == 0;
}

static duet_rpmsg_status_t start(struct side *side, duet_rpmsg_role_t role, uint32_t buffer_size)
{
    side->config = (duet_rpmsg_config_t){
        DUET_RPMSG_LAYOUT(shared, COUNT, buffer_size, DUET_CACHE_LINE), .role = role,
        .memory_size = sizeof shared, .notes = side->notes, .kick = kick};
    return duet_rpmsg_start(&side->link, &side->config);
}

static void poll_both(void)
{
    for (int turn = 0; turn < 8; turn++) {
        (void)duet_rpmsg_poll(&sides[turn % 2].link, COUNT);
    }
}

void a_link_in_cached_memory_needs_whole_lines_and_carries_messages(void)
{
    CHECK_EQ(start(&sides[0], DUET_RPMSG_HOST, SIZE - 4), DUET_RPMSG_ERROR_LAYOUT);
    CHECK_EQ(start(&sides[0], DUET_RPMSG_HOST, SIZE), DUET_RPMSG_OK);
    CHECK_EQ(start(&sides[1], DUET_RPMSG_REMOTE, SIZE), DUET_RPMSG_OK);
    for (struct side *side = sides; side < sides + 2; side++) {
        CHECK_EQ(duet_rpmsg_open(&side->endpoint, &side->link, NULL, ADDRESS, receive, NULL),
                 DUET_RPMSG_OK);
    }
    for (int i = 0; i < 10; i++) {
        poll_both();
        CHECK_EQ(duet_rpmsg_send_to(&sides[i % 2].endpoint, ADDRESS, "hello", 5), DUET_RPMSG_OK);
    }
    poll_both();
    CHECK_EQ(received, 10);
}
