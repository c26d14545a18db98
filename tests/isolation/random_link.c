/* SPDX-License-Identifier: Apache-2.0 */
#include "random_link.h"

#include <duet/rpmsg_driver.h>

#include "rig.h"

#define LAYOUT                                                                \
    DUET_RPMSG_LAYOUT(LINK_BASE, LINK_BUFFERS, LINK_BUFFER_SIZE, LINK_ALIGN), \
        .memory_size = LINK_SIZE, .host_address = LINK_BASE, .remote_address = LINK_BASE

enum {
    ECHO_ADDRESS = 100,
    MOST_HANDSHAKES = 8,
};

static duet_rpmsg_driver_t driver;
static uint32_t received;

static void do_not_kick(duet_rpmsg_link_t *link, unsigned ring)
{
    (void)link;
    (void)ring;
}

static void kick_guest(duet_rpmsg_link_t *link, unsigned ring)
{
    do_not_kick(link, ring);
    duet_ns_interrupt(LOW_SOFTWARE_LINE);
}

static void echo(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    uint32_t offset = ADDRESS(message->data) - LINK_BASE;

    if (CHECK(offset <= LINK_SIZE && message->length <= LINK_SIZE - offset)) {
        duet_rpmsg_send_to(endpoint, message->source, message->data, message->length);
    }
    received++;
}

void random_link_open(void)
{
    static uint16_t notes[DUET_RPMSG_NOTES(LINK_BUFFERS)];
    static const duet_rpmsg_driver_config_t config = {
        .link = {LAYOUT, .role = DUET_RPMSG_HOST, .notes = notes, .kick = kick_guest,
                 .wake = duet_rpmsg_driver_wake},
        .line = XS_DOORBELL_LINE,
        .acknowledge = XS_DOORBELL + DOORBELL_PENDING,
        .share = 100,
    };
    static duet_rpmsg_endpoint_t endpoint;

    CHECK_EQ(duet_rpmsg_driver_start_for_guest(&driver, &config), DUET_RPMSG_OK);
    CHECK_EQ(duet_rpmsg_open(&endpoint, &driver.link, NULL, ECHO_ADDRESS, echo, NULL),
             DUET_RPMSG_OK);
}

/* Whatever the last guest did to the link, it must come up for this one. */
void random_link_send(uint32_t messages)
{
    static uint16_t notes[DUET_RPMSG_NOTES(LINK_BUFFERS)];
    static const duet_rpmsg_config_t config = {LAYOUT, .role = DUET_RPMSG_REMOTE, .notes = notes,
                                               .kick = do_not_kick};
    static duet_rpmsg_link_t link;
    static duet_rpmsg_endpoint_t endpoint;

    duet_rpmsg_start(&link, &config);
    duet_rpmsg_open(&endpoint, &link, NULL, DUET_RPMSG_ANY, echo, NULL);
    for (uint32_t i = 0;
         i < MOST_HANDSHAKES && !(duet_rpmsg_is_up(&link) && duet_rpmsg_is_up(&driver.link)); i++) {
        prepare(guest_ring);
        guest_before.a[12] = XS_SENDER;
        CHECK_EQ(play(), DUET_NS_IDLE);
        duet_rpmsg_poll(&link, 1);
    }
    for (uint32_t n = 0; n < messages; n++) {
        CHECK_EQ(duet_rpmsg_send_to(&endpoint, ECHO_ADDRESS, &n, sizeof n), DUET_RPMSG_OK);
    }
}

uint32_t random_link_received(void)
{
    return received;
}

uint32_t random_link_caught(void)
{
    return driver.link.counters.faults + driver.link.counters.malformed;
}
