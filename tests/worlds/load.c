/* SPDX-License-Identifier: Apache-2.0 */
#include "load.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    PERIOD = 48611,
    CALIBRATION = 100000,
};

static osThreadId_t hog, periodic;
static volatile uint32_t hog_progress;
static uint32_t hog_pace, guest_pace; /* progress in CALIBRATION counts */
static struct deadlines deadlines;

static void run_hog(void *argument)
{
    (void)argument;
    for (;;) {
        hog_progress++;
    }
}

void start_hog(void)
{
    hog = spawn(run_hog, NULL, HOG_PRIORITY);
}

static void release_periodic(void)
{
    osThreadFlagsSet(periodic, 1);
}

static void run_periodic(void *percent)
{
    periodic = osThreadGetId();
    for (uint32_t release = duet_time_count() + PERIOD;; release += PERIOD) {
        int32_t wait = (int32_t)(release - duet_time_count());

        if (wait > 0) {
            after((uint32_t)wait, release_periodic);
            osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
        }

        uint32_t latency = duet_time_count() - release;

        if (latency > deadlines.worst_latency) {
            deadlines.worst_latency = latency;
        }
        compute(PERIOD * (uintptr_t)percent / 100);
        if (duet_time_count() - release <= PERIOD) {
            deadlines.met++;
        } else {
            deadlines.missed++;
        }
    }
}

void start_periodic(uint32_t percent)
{
    deadlines = (struct deadlines){0};
    periodic = spawn(run_periodic, (void *)percent, PERIODIC_PRIORITY);
}

struct deadlines periodic_record(void)
{
    return deadlines;
}

void load_reset(enum order order, uint32_t argument)
{
    duet_spare_timer_stop();
    osThreadTerminate(hog);
    osThreadTerminate(periodic);
    hog = periodic = NULL;
    CHECK_EQ(duet_schedule_stop(), DUET_OK);
    fresh_guest();

    /* A guest that was recalled has work, which one that sleeps has not. */
    if (order != SLEEP) {
        after(US(10), duet_ns_recall);
        CHECK_EQ(perform(SPIN, 0), DUET_NS_RECALLED);
    }
    stage.argument = argument;
    stage.order = order;
    osDelay(1);
}

static osThreadId_t calibrator;

static void wake_calibrator(void)
{
    osThreadFlagsSet(calibrator, 1);
}

static uint32_t pace_of(const volatile uint32_t *progress)
{
    osDelay(1);

    uint32_t before = *progress;

    after(CALIBRATION, wake_calibrator);
    osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
    return *progress - before;
}

void load_calibrate(void)
{
    calibrator = osThreadGetId();
    load_reset(SPIN, 0);
    duet_schedule_idle(NULL);
    guest_pace = pace_of(&stage.progress);
    start_hog();
    hog_pace = pace_of(&hog_progress);
}

static uint32_t share(uint64_t part, uint64_t whole)
{
    return (uint32_t)((part * 100 * PERCENT + whole / 2) / whole);
}

struct shares measure(const char *name, uint32_t ticks)
{
    duet_cpu_time_t before;
    duet_cpu_time_t now;
    uint32_t spun = stage.progress;
    uint32_t hogged = hog_progress;
    uint64_t start = duet_time_now();

    duet_cpu_time(&before);
    osDelay(ticks);

    uint64_t elapsed = duet_time_now() - start;

    duet_cpu_time(&now);

    struct shares shares = {
        .lent = share(now.normal - before.normal, elapsed),
        .spun = share((uint64_t)(stage.progress - spun) * CALIBRATION, elapsed * guest_pace),
        .hog = share((uint64_t)(hog_progress - hogged) * CALIBRATION, elapsed * hog_pace),
        .asleep = share(now.asleep - before.asleep, elapsed),
        .secure = share(now.secure - before.secure, elapsed),
    };

    if (name) {
        printf("     %s, of 10000: lent %" PRIu32 ", spun %" PRIu32 ", secure %" PRIu32
               ", hog %" PRIu32 ", asleep %" PRIu32 "\n",
               name, shares.lent, shares.spun, shares.secure, shares.hog, shares.asleep);
    }
    return shares;
}

int start_budget(uint32_t budget_us, uint32_t period_us)
{
    const duet_budget_t budget = {
        .priority = POLICY_PRIORITY,
        .period_us = period_us,
        .budget_us = budget_us,
    };

    return duet_schedule_budget(&budget, NULL);
}

static uint32_t distance(uint32_t a, uint32_t b)
{
    return a > b ? a - b : b - a;
}

bool is_close(uint32_t actual, uint32_t expected)
{
    return distance(actual, expected) <= expected / 100;
}

bool is_near(uint32_t actual, uint32_t expected)
{
    return distance(actual, expected) <= PERCENT;
}
