/* SPDX-License-Identifier: Apache-2.0 */
#include "control.h"

#include <cmsis_os2.h>
#include <duet/board.h>
#include <duet/irq.h>

#include "motor.h"

enum {
    PERIOD = DUET_TIME_HZ / CONTROL_HZ,
    SAFE_RPM = 6000,
};

static volatile int32_t target, speed;
static struct control_record record;

DUET_SERVICE(motor_request, int32_t rpm)
{
    if (rpm < 0 || rpm > SAFE_RPM) {
        return DUET_ERROR_PARAMETER;
    }
    target = rpm;
    return DUET_OK;
}

DUET_SERVICE(motor_speed)
{
    return speed;
}

/* A PI controller, and in place of a motor a first-order lag. */
static void step(void)
{
    static int32_t integral;
    int32_t error = target - speed;

    integral += error;
    speed += (error / 2 + integral / 32 - speed) / 16;
}

static void on_timer(void *thread)
{
    duet_spare_timer_stop();
    osThreadFlagsSet(thread, 1);
}

static void run(void *argument)
{
    (void)argument;
    duet_irq_attach(DUET_IRQ_SPARE_TIMER, on_timer, osThreadGetId());
    duet_irq_enable(DUET_IRQ_SPARE_TIMER);
    for (uint32_t release = duet_time_count() + PERIOD;; release += PERIOD) {
        int32_t wait = (int32_t)(release - duet_time_count());

        if (wait > 0) {
            duet_spare_timer_start((uint32_t)wait);
            osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
        }

        uint32_t latency = duet_time_count() - release;

        step();
        record.periods++;
        record.misses += duet_time_count() - release > PERIOD;
        if (latency > record.worst_latency) {
            record.worst_latency = latency;
        }
    }
}

void control_start(void)
{
    osThreadNew(run, NULL, &(osThreadAttr_t){.name = "control", .priority = osPriorityRealtime});
}

struct control_record control_take_record(void)
{
    uint32_t lock = duet_irq_lock();
    struct control_record taken = record;

    record = (struct control_record){0};
    duet_irq_unlock(lock);
    taken.target = target;
    taken.speed = speed;
    return taken;
}
