/* SPDX-License-Identifier: Apache-2.0 */
/* S-World's end of a link to the guest. */
#ifdef DUET_WORLD_SECURE

#include <duet/buffer.h>
#include <duet/monitor.h>
#include <duet/rpmsg_driver.h>

static duet_rpmsg_link_t *guest_link;

static bool is_the_guests(const void *memory, uint32_t size)
{
    return duet_guest_can_write((duet_guest_ptr_t){(uintptr_t)memory}, size);
}

/*
 * The first reset stops sends before the wipe. The link's thread may then offer new rings at once,
 * which the wipe destroys, so the second has it offer them again.
 */
static void forget_guest(duet_guest_event_t event)
{
    duet_rpmsg_link_t *link = guest_link;

    if (event == DUET_GUEST_ENDED && link != NULL) {
        duet_rpmsg_reset(link);
        __builtin_memset(link->config->memory, 0, link->config->memory_size);
        duet_rpmsg_reset(link);
    }
}
DUET_GUEST_HOOK(forget_guest);

duet_rpmsg_status_t duet_rpmsg_driver_start_for_guest(duet_rpmsg_driver_t *driver,
                                                      const duet_rpmsg_driver_config_t *config)
{
    const duet_rpmsg_config_t *link = &config->link;

    if (link->role == DUET_RPMSG_REMOTE || !is_the_guests(link->memory, link->memory_size) ||
        !is_the_guests(link->table, link->table_size)) {
        return DUET_RPMSG_ERROR_DENIED;
    }
    if (guest_link != NULL && guest_link != &driver->link) {
        return DUET_RPMSG_ERROR_IN_USE;
    }
    duet_rpmsg_status_t status = duet_rpmsg_driver_start(driver, config);
    if (status == DUET_RPMSG_OK) {
        guest_link = &driver->link;
    }
    return status;
}

#endif
