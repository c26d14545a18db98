/* SPDX-License-Identifier: Apache-2.0 */
/* Both ends of the link between the worlds. */
#include <duet/monitor.h>
#include <duet_links.h>

#define GUEST_LINE 28

static void ring(duet_rpmsg_link_t *link, unsigned which)
{
    (void)link;
    (void)which;
#ifdef DUET_WORLD_SECURE
    duet_ns_interrupt(GUEST_LINE);
#else
    duet_device_write(DUET_OPEN_IO_BASE + 0x1000, 1);
#endif
}

duet_rpmsg_status_t duet_link_open_worlds(duet_rpmsg_link_t **link)
{
    static uint16_t notes[DUET_RPMSG_NOTES(DUET_LINK_WORLDS_BUFFERS)];
    static duet_rpmsg_driver_t driver;
    static duet_rpmsg_driver_config_t config = {
        .link = {DUET_RPMSG_LAYOUT(DUET_MAILBOX_BASE, DUET_LINK_WORLDS_BUFFERS,
                                   DUET_LINK_WORLDS_BUFFER_SIZE, 64U),
                 .memory_size = DUET_MAILBOX_SIZE, .host_address = DUET_MAILBOX_BASE,
                 .remote_address = DUET_MAILBOX_BASE, .notes = notes, .kick = ring,
                 .wake = duet_rpmsg_driver_wake},
        .share = 50,
    };

    *link = &driver.link;
#ifdef DUET_WORLD_SECURE
    config.link.role = DUET_RPMSG_HOST;
    config.line = 25;
    config.acknowledge = DUET_TRUSTED_IO_BASE + 0x3004;
    return duet_rpmsg_driver_start_for_guest(&driver, &config);
#else
    config.link.role = DUET_RPMSG_REMOTE;
    config.line = GUEST_LINE;
    return duet_rpmsg_driver_start(&driver, &config);
#endif
}
