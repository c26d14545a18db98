/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The messaging unit holds one word each way. A word that finds it full is owed, and goes out from
 * the interrupt that says that Linux has read the last one.
 */
#include <duet/board.h>
#include <duet/rpmsg_imx.h>
#include <duet_rpmsg_port.h>

/* Linux takes every other word for a kick. */
enum {
    SUSPEND = 0xff11,
    SUSPEND_ACKNOWLEDGED,
    RESUME,
    RESUME_ACKNOWLEDGED
};

typedef struct {
    uint16_t offset;
    uint16_t bit;
} flag_t;

/* Channel 0 of each chip. */
static const struct unit {
    uint16_t transmit, receive;
    flag_t transmit_empty, receive_full;
    flag_t transmit_interrupt, receive_interrupt, doorbell;
} units[] = {
    [DUET_RPMSG_IMX8] = {0x00, 0x10, {0x20, 23}, {0x20, 27}, {0x24, 23}, {0x24, 27}, {0x24, 19}},
    [DUET_RPMSG_IMX8ULP] =
        {0x200, 0x280, {0x124, 0}, {0x12c, 0}, {0x120, 0}, {0x128, 0}, {0x114, 0}},
};

static bool is_set(const duet_rpmsg_imx_config_t *config, flag_t flag)
{
    return (duet_device_read(config->registers + flag.offset) >> flag.bit & 1) != 0;
}

/* Writing back a doorbell that is still pending could ring it a second time, which is harmless. */
static void set(const duet_rpmsg_imx_config_t *config, flag_t flag, bool on)
{
    uintptr_t address = config->registers + flag.offset;

    duet_device_write(address,
                      (duet_device_read(address) & ~(1U << flag.bit)) | (uint32_t)on << flag.bit);
}

/* With the lock held. */
static void pay(duet_rpmsg_imx_t *imx)
{
    const duet_rpmsg_imx_config_t *config = imx->config;
    const struct unit *unit = &units[config->chip];

    if (is_set(config, unit->transmit_empty)) {
        if (imx->acknowledgement != 0) {
            duet_device_write(config->registers + unit->transmit, imx->acknowledgement);
            imx->acknowledgement = 0;
        } else if (imx->kick_is_owed) {
            duet_device_write(config->registers + unit->transmit, imx->notify_id);
            imx->kick_is_owed = false;
        }
    }
    set(config, unit->transmit_interrupt, imx->acknowledgement != 0 || imx->kick_is_owed);
}

/* Linux looks at both rings after any kick, so two that are owed can merge. */
static void kick(duet_rpmsg_link_t *link, unsigned ring)
{
    duet_rpmsg_imx_t *imx = (duet_rpmsg_imx_t *)link;
    uintptr_t lock = duet_rpmsg_port_lock();

    imx->notify_id = duet_rpmsg_notify_id(link, ring);
    imx->kick_is_owed = true;
    pay(imx);
    duet_rpmsg_port_unlock(lock);
}

static void listen(duet_rpmsg_link_t *link)
{
    duet_rpmsg_imx_t *imx = (duet_rpmsg_imx_t *)link;
    const duet_rpmsg_imx_config_t *config = imx->config;
    const struct unit *unit = &units[config->chip];
    uint32_t word = 0;

    if (is_set(config, unit->receive_full)) {
        word = duet_device_read(config->registers + unit->receive);
    }
    if (word == SUSPEND && config->suspend != NULL) {
        config->suspend(link);
    }
    uintptr_t lock = duet_rpmsg_port_lock();
    if (word == SUSPEND || word == RESUME) {
        imx->acknowledgement = word == SUSPEND ? SUSPEND_ACKNOWLEDGED : RESUME_ACKNOWLEDGED;
    }
    pay(imx);
    duet_rpmsg_port_unlock(lock);
}

duet_rpmsg_status_t duet_rpmsg_imx_start(duet_rpmsg_imx_t *imx,
                                         const duet_rpmsg_imx_config_t *config)
{
    if ((size_t)config->chip >= sizeof units / sizeof *units) {
        return DUET_RPMSG_ERROR_PARAMETER;
    }
    if (imx->driver.thread != NULL) {
        return DUET_RPMSG_OK;
    }
    imx->config = config;
    imx->driver_config = (duet_rpmsg_driver_config_t){
        .link = config->link, .line = config->line, .share = config->share, .listen = listen};
    imx->driver_config.link.kick = kick;
    imx->driver_config.link.wake = duet_rpmsg_driver_wake;

    duet_rpmsg_status_t status = duet_rpmsg_driver_start(&imx->driver, &imx->driver_config);
    if (status == DUET_RPMSG_OK) {
        uintptr_t lock = duet_rpmsg_port_lock();
        set(config, units[config->chip].receive_interrupt, true);
        set(config, units[config->chip].doorbell, true);
        duet_rpmsg_port_unlock(lock);
    }
    return status;
}
