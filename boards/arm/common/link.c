/* SPDX-License-Identifier: Apache-2.0 */
#include <duet/arm.h>
#include <duet/arm_link.h>

#include "memory_map.h"
#include "world.h"

#define BUFFER_COUNT 32U
#define BUFFER_SIZE  512U
#define RING_ALIGN   4096U
#define LINK_SIZE    0x20000U
#define POLL_BUDGET  BUFFER_COUNT

/* Where the Xtensa sees the windows. */
#define NORMAL_REMOTE_WINDOW 0x62000000U
#define SECURE_REMOTE_WINDOW 0x41000000U

static duet_rpmsg_link_t arm_link;
static uint16_t notes[DUET_RPMSG_NOTES(BUFFER_COUNT)];

static void kick(duet_rpmsg_link_t *link, unsigned ring)
{
    (void)link;
    (void)ring;
    duet_arm_doorbell_ring();
}

static void wake(duet_rpmsg_link_t *link)
{
    (void)link;
    duet_arm_doorbell_pend();
}

static void serve(void)
{
    if (duet_rpmsg_poll(&arm_link, POLL_BUDGET)) {
        duet_arm_doorbell_pend();
    }
}

duet_rpmsg_status_t duet_arm_link_open(duet_rpmsg_link_t **link)
{
    static const duet_rpmsg_config_t config = {
        .role = DUET_RPMSG_HOST,
        DUET_RPMSG_LAYOUT(OWN(WINDOW), BUFFER_COUNT, BUFFER_SIZE, RING_ALIGN),
        .memory_size = LINK_SIZE,
        .host_address = OWN(WINDOW),
        .remote_address = OWN(REMOTE_WINDOW),
        .notes = notes,
        .kick = kick,
        .wake = wake,
    };
    const uint32_t state = duet_arm_lock();

    duet_arm_doorbell_attach(serve);
    const duet_rpmsg_status_t status = duet_rpmsg_start(&arm_link, &config);
    duet_arm_doorbell_pend();
    duet_arm_unlock(state);
    *link = &arm_link;
    return status;
}
