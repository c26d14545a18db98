/* SPDX-License-Identifier: Apache-2.0 */
/* The Xtensa's end of AS-XS or AN-XN. */
#include <duet_links.h>

#include "devices.h"

#ifdef DUET_WORLD_SECURE
#define WINDOW     DUET_SECURE_WINDOW_BASE
#define ARM_WINDOW 0x80100000U
#define DOORBELL   (DUET_SECURE_DEVICES_BASE + 0x4000)
#define LINE       26U
#define SHARE      100U
#else
#define WINDOW     DUET_NORMAL_WINDOW_BASE
#define ARM_WINDOW 0x80000000U
#define DOORBELL   AN_DOORBELL
#define LINE       0U
#define SHARE      DUET_LINK_ARM_NORMAL_SHARE
#endif

static void kick(duet_rpmsg_link_t *link, unsigned ring)
{
    (void)link;
    (void)ring;
    duet_device_write(DOORBELL + DOORBELL_RING, 1);
}

duet_rpmsg_status_t duet_link_open_arm(duet_rpmsg_link_t **link)
{
    static duet_rpmsg_driver_t driver;
    static uint16_t notes[DUET_RPMSG_NOTES(DUET_LINK_ARM_BUFFERS)];
    static const duet_rpmsg_driver_config_t config = {
        .link =
            {
                .role = DUET_RPMSG_REMOTE,
                .memory = (void *)WINDOW,
                .memory_size = DUET_LINK_ARM_SIZE,
                .host_address = ARM_WINDOW,
                .remote_address = WINDOW,
                .table = (void *)WINDOW,
                .table_size = DUET_LINK_ARM_TABLE_SIZE,
                .ring_offset = {DUET_LINK_ARM_RING_OFFSET(0), DUET_LINK_ARM_RING_OFFSET(1)},
                .buffer_count = DUET_LINK_ARM_BUFFERS,
                .align = DUET_LINK_ARM_ALIGN,
                .notes = notes,
                .kick = kick,
                .wake = duet_rpmsg_driver_wake,
            },
        .line = LINE,
        .acknowledge = DOORBELL + DOORBELL_PENDING,
        .share = SHARE,
    };

    *link = &driver.link;
    return duet_rpmsg_driver_start(&driver, &config);
}
