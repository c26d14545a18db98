/* SPDX-License-Identifier: Apache-2.0 */
/*
 * S-World for the kernel in plain/, with a timer that takes the core from it at ever other points.
 */
#include <inttypes.h>
#include <stdio.h>

#include <duet/board.h>
#include <duet/irq.h>
#include <duet/schedule.h>
#include <duet/system.h>

#include "check.h"

#define EXIT_REGISTER (*(volatile uint32_t *)DUET_LOCAL_RAM_BASE)
#define NOT_YET       UINT32_MAX

enum {
    BOOT_TICKS = 4,
    MOST_TICKS = 1000,
};

static uint32_t due, served, worst_delay;

static void arm(void)
{
    uint32_t interval = 2000 + served * 37 % 9973;

    due = duet_time_count() + interval;
    duet_spare_timer_start(interval);
}

static void on_timer(void *argument)
{
    uint32_t delay = duet_time_count() - due;

    (void)argument;
    worst_delay = delay > worst_delay ? delay : worst_delay;
    served++;
    arm();
}

static void judge(void *argument)
{
    duet_guest_info_t booted;
    duet_guest_info_t guest;

    (void)argument;
    duet_irq_attach(DUET_IRQ_SPARE_TIMER, on_timer, NULL);
    arm();
    duet_irq_enable(DUET_IRQ_SPARE_TIMER);
    /* Its start-up code clears memory with everything masked, which does count as a violation. */
    osDelay(BOOT_TICKS);
    duet_guest_inspect(&booted);
    for (uint32_t tick = 0; tick < MOST_TICKS && EXIT_REGISTER == NOT_YET; tick++) {
        osDelay(1);
    }
    duet_guest_inspect(&guest);
    printf("%" PRIu32 " deadlines, worst delay %" PRIu32 "\n", served, worst_delay);
    CHECK_EQ(EXIT_REGISTER, 0);
    CHECK(guest.running && guest.starts == 1);
    CHECK_EQ(guest.violations, booted.violations);
    CHECK(served > 500 && worst_delay < 300);
    duet_exit(check_finish());
}

int main(void)
{
    EXIT_REGISTER = NOT_YET;
    osKernelInitialize();
    osThreadNew(judge, NULL, NULL);
    duet_schedule_idle(NULL);
    return osKernelStart();
}
