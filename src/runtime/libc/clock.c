/* SPDX-License-Identifier: Apache-2.0 */
/* The clocks behind time(), gettimeofday() and clock(). They count from reset. */
#include <errno.h>
#include <sys/time.h>
#include <sys/times.h>
#include <time.h>

#include <cmsis_os2.h>
#include <duet/config.h>
#include <duet/irq.h>
#include <duet/time.h>

/* The guest and some boards count in 32 bits only. */
#pragma weak duet_time_now

#define MICROSECONDS 1000000

/* The calendar time at reset, in microseconds. */
static int64_t at_reset;

/*
 * Widens duet_time_count(). The kernel's tick tells how often it has wrapped since the last call.
 */
static uint64_t widened_count(void)
{
    static uint64_t total;
    static uint32_t last_tick;
    const uint64_t wrap = UINT64_C(1) << 32;
    uint32_t state = duet_irq_lock();
    uint32_t tick = osKernelGetTickCount();
    uint32_t counted = duet_time_count() - (uint32_t)total;
    uint64_t expected = (uint64_t)(tick - last_tick) * (DUET_TIME_HZ / DUET_TICK_HZ);
    uint64_t wraps = expected > counted ? (expected - counted + wrap / 2) / wrap : 0;
    uint64_t now = total + counted + wraps * wrap;

    total = now;
    last_tick = tick;
    duet_irq_unlock(state);
    return now;
}

static int64_t since_reset(uint32_t per_second)
{
    uint64_t count = duet_time_now ? duet_time_now() : widened_count();

    return (int64_t)(count / DUET_TIME_HZ * per_second +
                     count % DUET_TIME_HZ * per_second / DUET_TIME_HZ);
}

int gettimeofday(struct timeval *restrict p, void *restrict tz)
{
    uint32_t state = duet_irq_lock();
    int64_t now = at_reset;

    duet_irq_unlock(state);
    now += since_reset(MICROSECONDS);
    (void)tz;
    if (p) {
        p->tv_sec = now / MICROSECONDS;
        p->tv_usec = (suseconds_t)(now % MICROSECONDS);
    }
    return 0;
}

int settimeofday(const struct timeval *time, const struct timezone *zone)
{
    (void)zone;
    if (!time || time->tv_sec < 0 || time->tv_sec >= INT64_MAX / MICROSECONDS / 2 ||
        time->tv_usec < 0 || time->tv_usec >= MICROSECONDS) {
        errno = EINVAL;
        return -1;
    }

    int64_t start = time->tv_sec * MICROSECONDS + time->tv_usec - since_reset(MICROSECONDS);
    uint32_t state = duet_irq_lock();

    at_reset = start;
    duet_irq_unlock(state);
    return 0;
}

clock_t times(struct tms *used)
{
    clock_t now = (clock_t)since_reset(CLOCKS_PER_SEC);

    if (used) {
        *used = (struct tms){.tms_utime = now};
    }
    return now;
}
