/* SPDX-License-Identifier: Apache-2.0 */
#include "control.h"

#include <stdio.h>
#include <string.h>

#include <cmsis_os2.h>
#include <duet/system.h>
#include <duet/time.h>

#define RPM_PER_STEP 50

static int32_t points[CONTROL_POINTS];
static uint32_t point_count, next_point;
static volatile int32_t speed;
static volatile unsigned steps, late_steps;

/* A variable stands in for the motor. */
static void steer(void)
{
    if (next_point < point_count) {
        int32_t error = points[next_point] - speed;

        if (error > RPM_PER_STEP) {
            speed += RPM_PER_STEP;
        } else if (error < -RPM_PER_STEP) {
            speed -= RPM_PER_STEP;
        } else {
            speed = points[next_point++];
        }
    }
}

static void control(void *unused)
{
    uint32_t last = duet_time_count();

    (void)unused;
    for (uint32_t tick = 1;; tick++) {
        osDelayUntil(tick);

        uint32_t now = duet_time_count();

        late_steps += now - last > DUET_TIME_FROM_US(1010);
        last = now;
        steps++;
        steer();
    }
}

void control_start(void)
{
    osThreadNew(control, NULL,
                &(osThreadAttr_t){.name = "control", .priority = osPriorityRealtime});
}

void control_follow(const int32_t *rpm, uint32_t count)
{
    /* The loop must not see half of the new points. */
    int32_t lock = osKernelLock();

    memcpy(points, rpm, count * sizeof *rpm);
    point_count = count;
    next_point = 0;
    osKernelRestoreLock(lock);
}

int32_t control_speed(void)
{
    return speed;
}

void control_finish(const duet_guest_info_t *guest)
{
    printf("the guest has ended: %s\n", guest->last_end.reason);
    printf("control steps: %u, late: %u\n", steps, late_steps);
    duet_exit(late_steps != 0);
}
