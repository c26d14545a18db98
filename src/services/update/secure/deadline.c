/* SPDX-License-Identifier: Apache-2.0 */
#include "deadline.h"

#include <cmsis_os2.h>
#include <duet/kernel.h>
#include <duet/monitor.h>

_Static_assert(DUET_UPDATE_TRIAL_SECONDS <= INT32_MAX / DUET_TICK_HZ,
               "DUET_UPDATE_TRIAL_SECONDS is too long for a timer");

static osTimerId_t timer;

static void expire(void *unused)
{
    (void)unused;
    duet_guest_restart();
}

void duet_deadline_start(void)
{
    static duet_timer_cb_t memory;
    static const osTimerAttr_t attributes = {
        .name = "trial", .cb_mem = &memory, .cb_size = sizeof memory};

    if (DUET_UPDATE_TRIAL_SECONDS && osKernelGetState() == osKernelRunning) {
        if (!timer) {
            timer = osTimerNew(expire, osTimerOnce, NULL, &attributes);
        }
        osTimerStart(timer, DUET_UPDATE_TRIAL_SECONDS * DUET_TICK_HZ);
    }
}

void duet_deadline_stop(void)
{
    if (DUET_UPDATE_TRIAL_SECONDS && timer) {
        osTimerStop(timer);
    }
}
