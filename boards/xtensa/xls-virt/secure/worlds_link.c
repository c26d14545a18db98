/* SPDX-License-Identifier: Apache-2.0 */
/* S-World's end of XN-XS. */
#ifdef DUET_WORLD_SECURE

#include <duet/monitor.h>
#include <duet_links.h>

#include "devices.h"

#define RECEIVER (DUET_SECURE_DEVICES_BASE + 0x3000)

static void kick(duet_rpmsg_link_t *link, unsigned ring)
{
    (void)link;
    (void)ring;
    (void)duet_ns_interrupt(DUET_LINK_WORLDS_GUEST_LINE);
}

duet_rpmsg_status_t duet_link_open_worlds(duet_rpmsg_link_t **link)
{
    static duet_rpmsg_driver_t driver;
    static uint16_t notes[DUET_RPMSG_NOTES(DUET_LINK_WORLDS_BUFFERS)];
    static const duet_rpmsg_driver_config_t config = {
        .link = {DUET_LINK_WORLDS_LAYOUT, .role = DUET_RPMSG_HOST, .notes = notes, .kick = kick,
                 .wake = duet_rpmsg_driver_wake},
        .line = DUET_LINK_WORLDS_SECURE_LINE,
        .acknowledge = RECEIVER + DOORBELL_PENDING,
        .share = DUET_LINK_WORLDS_SHARE,
    };

    *link = &driver.link;
    return duet_rpmsg_driver_start_for_guest(&driver, &config);
}

#endif
