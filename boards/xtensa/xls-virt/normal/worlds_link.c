/* SPDX-License-Identifier: Apache-2.0 */
/* N-World's end of XN-XS. */
#include <duet_links.h>

static void kick(duet_rpmsg_link_t *link, unsigned ring)
{
    (void)link;
    (void)ring;
    duet_device_write(DUET_LINK_WORLDS_DOORBELL, 1);
}

duet_rpmsg_status_t duet_link_open_worlds(duet_rpmsg_link_t **link)
{
    static duet_rpmsg_driver_t driver;
    static uint16_t notes[DUET_RPMSG_NOTES(DUET_LINK_WORLDS_BUFFERS)];
    static const duet_rpmsg_driver_config_t config = {
        .link = {DUET_LINK_WORLDS_LAYOUT, .role = DUET_RPMSG_REMOTE, .notes = notes, .kick = kick,
                 .wake = duet_rpmsg_driver_wake},
        .line = DUET_LINK_WORLDS_GUEST_LINE,
        .share = 100,
    };

    *link = &driver.link;
    return duet_rpmsg_driver_start(&driver, &config);
}
