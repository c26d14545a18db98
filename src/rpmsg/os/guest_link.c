/* SPDX-License-Identifier: Apache-2.0 */
/*
 * S-World's end of a link to the guest, which pays for it. The monitor has the link polled in the
 * guest's own time. What the library does in other threads is charged at a fixed price.
 */
#ifdef DUET_WORLD_SECURE

#include <duet/buffer.h>
#include <duet/monitor.h>
#include <duet/ns_work.h>
#include <duet/rpmsg_driver.h>

/* In counts, besides one for each byte: switching to a thread and away, and the call itself. */
#define RECEIVE_PRICE (2 * DUET_LINK_OVERHEAD)
#define SEND_PRICE    DUET_LINK_OVERHEAD

static duet_rpmsg_link_t *guest_link;
static duet_ns_work_t work;
static bool polling;

static bool step(void *argument)
{
    duet_rpmsg_link_t *link = argument;

    polling = true;
    bool more = duet_rpmsg_poll(link, 1);
    polling = false;
    /* A message that is held has a thread still to read it. It is charged for once. */
    if (link->message.data == NULL && link->message.room != 0) {
        duet_ns_charge(RECEIVE_PRICE + link->message.length);
        link->message.room = 0;
    }
    return more;
}

static void post(void)
{
    duet_ns_work_post(&work);
}

/* Every send ends here, as the link kicks whatever the guest asks. */
static void charge_and_kick(duet_rpmsg_link_t *link, unsigned ring)
{
    if (!polling) {
        duet_ns_charge(SEND_PRICE + link->config->buffer_size);
    }
    link->config->kick(link, ring);
}

static bool is_the_guests(const void *memory, uint32_t size)
{
    return duet_guest_can_write((duet_guest_ptr_t){(uintptr_t)memory}, size);
}

/* The endpoints hear of the end at once, since nobody need lend the core again. */
static void forget_guest(duet_guest_event_t event)
{
    duet_rpmsg_link_t *link = guest_link;

    if (event == DUET_GUEST_ENDED && link != NULL) {
        duet_rpmsg_reset(link);
        __builtin_memset(link->config->memory, 0, link->config->memory_size);
        int32_t lock = osKernelLock();
        (void)step(link);
        (void)osKernelRestoreLock(lock);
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
    if (guest_link != NULL) {
        return guest_link == &driver->link ? DUET_RPMSG_OK : DUET_RPMSG_ERROR_IN_USE;
    }
    duet_rpmsg_status_t status = duet_rpmsg_driver_limit(&driver->link, config->share);
    if (status == DUET_RPMSG_OK) {
        status = duet_rpmsg_start(&driver->link, link);
    }
    if (status != DUET_RPMSG_OK) {
        return status;
    }
    driver->link.kick = charge_and_kick;
    driver->link.always_kick = true;
    driver->post = post;
    work.step = step;
    work.argument = &driver->link;
    if (duet_ns_work_attach(&work, config->line, config->acknowledge) != DUET_OK) {
        return DUET_RPMSG_ERROR_DENIED;
    }
    guest_link = &driver->link;
    post();
    return DUET_RPMSG_OK;
}

#endif
