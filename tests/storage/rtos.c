/* SPDX-License-Identifier: Apache-2.0 */
/* Runs the guest below a thread that must wake on time at every tick, whatever the flash does. */
#include <duet/board.h>
#include <duet/config.h>
#include <duet/schedule.h>
#include <duet/system.h>
#include <duet/time.h>

enum {
    PERIOD = DUET_TIME_HZ / DUET_TICK_HZ,
    SLACK = 2000, /* instructions; to program even one unit takes as long */
    EXIT_REFUSED = 3,
    EXIT_ENDED = 4,
};

static void keep_time(void *unused)
{
    (void)unused;
    osDelay(1);
    for (uint32_t due = duet_time_count() + PERIOD;; due += PERIOD) {
        osDelay(1);
        if ((int32_t)(duet_time_count() - due) > SLACK) {
            duet_panic("a secure thread missed its deadline");
        }
    }
}

/* Whatever starts the guest again after a crash is the update's doing. */
static void on_end(const duet_guest_info_t *guest)
{
    if (guest->last_end.outcome == DUET_NS_REFUSED) {
        duet_exit(EXIT_REFUSED);
    } else if (!duet_ns_has_work()) {
        duet_exit(guest->last_end.outcome == DUET_NS_EXITED ? guest->last_end.exit_code
                                                            : EXIT_ENDED);
    }
}

int main(void)
{
    osKernelInitialize();
    osThreadNew(keep_time, NULL, &(osThreadAttr_t){.priority = osPriorityHigh});
    duet_schedule_idle(&(duet_lender_t){.on_end = on_end});
    return osKernelStart();
}
