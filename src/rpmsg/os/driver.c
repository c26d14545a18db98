/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The doorbell's handler polls once. If that leaves work, or the link has used its share, it masks
 * the doorbell and leaves the rest to the link's thread, which unmasks it when neither holds. So
 * the two never poll at once.
 *
 * The share is a leaky bucket. Each count of time that the link uses adds 100 to its debt, each
 * that passes takes `share` off, and it may owe one tick's worth. In any T ticks it therefore uses
 * at most its share of T + 2, and one poll.
 */
#include <duet/board.h>
#include <duet/irq.h>
#include <duet/rpmsg_driver.h>

#define WAKE        1U
#define ALL         100U
#define TICK_COUNTS ((uint32_t)(DUET_TIME_HZ / DUET_TICK_HZ))
#define LONGEST     (1U << 24) /* keeps the debt within 32 bits */

static const duet_rpmsg_driver_config_t *config_of(const duet_rpmsg_driver_t *driver)
{
    return (const duet_rpmsg_driver_config_t *)driver->link.config;
}

/*
 * Charges the link for `used` counts that end at `now`. Returns the whole ticks that it must rest.
 */
static uint32_t charge(duet_rpmsg_driver_t *driver, uint32_t now, uint32_t used)
{
    uint32_t share = driver->share;
    uint32_t passed = now - driver->settled_at;
    uint32_t debt = 0;

    if (share != ALL) {
        debt = passed > driver->debt / share ? 0 : driver->debt - passed * share;
        debt += (used < LONGEST ? used : LONGEST) * ALL;
    }
    driver->settled_at = now;
    driver->debt = debt;
    return debt / (TICK_COUNTS * share);
}

/* Returns whether the doorbell has to be masked. */
static inline bool serve(duet_rpmsg_driver_t *driver)
{
    if (driver->share == ALL) {
        return duet_rpmsg_poll(&driver->link, DUET_LINK_BUDGET);
    }
    uint32_t start = duet_time_count();
    bool more = duet_rpmsg_poll(&driver->link, DUET_LINK_BUDGET);
    uint32_t now = duet_time_count();

    return charge(driver, now, now - start + DUET_LINK_OVERHEAD) != 0 || more;
}

static void on_doorbell(void *argument)
{
    duet_rpmsg_driver_t *driver = argument;
    uintptr_t acknowledge = config_of(driver)->acknowledge;

    if (acknowledge != 0) {
        duet_device_write(acknowledge, 1);
    } else if (config_of(driver)->listen != NULL) {
        config_of(driver)->listen(&driver->link);
    }
    if (serve(driver)) {
        (void)duet_irq_disable(config_of(driver)->line);
        duet_rpmsg_driver_wake(&driver->link);
    }
}

static void run(void *argument)
{
    duet_rpmsg_driver_t *driver = argument;
    uint32_t line = config_of(driver)->line;

    for (;;) {
        /* Switching to this thread and away again costs about as much as two interrupts. */
        uint32_t rest = charge(driver, duet_time_count(), 2 * DUET_LINK_OVERHEAD);
        if (rest != 0) {
            (void)osDelay(rest);
        }
        (void)osKernelLock();
        bool busy = serve(driver);
        (void)osKernelUnlock();
        if (!busy) {
            uint32_t timeout = duet_rpmsg_needs_polling(&driver->link) ? 1 : osWaitForever;
            (void)duet_irq_enable(line);
            (void)osThreadFlagsWait(WAKE, osFlagsWaitAny, timeout);
            (void)duet_irq_disable(line);
        }
    }
}

void duet_rpmsg_driver_wake(duet_rpmsg_link_t *link)
{
    const duet_rpmsg_driver_t *driver = (duet_rpmsg_driver_t *)link;

    if (driver->post != NULL) {
        driver->post();
    } else {
        (void)osThreadFlagsSet(driver->thread, WAKE);
    }
}

duet_rpmsg_status_t duet_rpmsg_driver_limit(duet_rpmsg_link_t *link, uint32_t percent)
{
    if (percent - 1 >= ALL) {
        return DUET_RPMSG_ERROR_PARAMETER;
    }
    ((duet_rpmsg_driver_t *)link)->share = percent;
    return DUET_RPMSG_OK;
}

duet_rpmsg_status_t duet_rpmsg_driver_start(duet_rpmsg_driver_t *driver,
                                            const duet_rpmsg_driver_config_t *config)
{
    const osThreadAttr_t attributes = {
        .name = "rpmsg",
        .cb_mem = &driver->thread_memory,
        .cb_size = sizeof driver->thread_memory,
        .stack_mem = driver->stack,
        .stack_size = sizeof driver->stack,
        .priority = DUET_LINK_PRIORITY,
    };

    if (driver->thread != NULL) {
        return DUET_RPMSG_OK;
    }
    duet_rpmsg_status_t status = duet_rpmsg_driver_limit(&driver->link, config->share);
    if (status == DUET_RPMSG_OK) {
        status = duet_rpmsg_start(&driver->link, &config->link);
    }
    if (status != DUET_RPMSG_OK) {
        return status;
    }
    if (duet_irq_attach(config->line, on_doorbell, driver) != DUET_OK) {
        return DUET_RPMSG_ERROR_DENIED;
    }
    /* The thread must not run before `wake` can find it. */
    int32_t lock = osKernelLock();
    driver->thread = osThreadNew(run, driver, &attributes);
    (void)osKernelRestoreLock(lock);
    return driver->thread != NULL ? DUET_RPMSG_OK : DUET_RPMSG_ERROR_PARAMETER;
}
