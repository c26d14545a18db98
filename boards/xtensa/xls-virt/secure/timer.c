/* SPDX-License-Identifier: Apache-2.0 */
/* Time, tick, alarm and spare timer, all from the secure timer. */
#include <duet/board.h>
#include <duet/guard.h>

#include "devices.h"

_Static_assert(DUET_TIME_COUNTER == TIMER + TIMER_COUNT_LOW, "the guard reads the same counter");

uint32_t duet_time_count(void)
{
    return duet_device_read(TIMER + TIMER_COUNT_LOW);
}

uint64_t duet_time_now(void)
{
    uint32_t high;
    uint32_t low;

    do {
        high = duet_device_read(TIMER + TIMER_COUNT_HIGH);
        low = duet_device_read(TIMER + TIMER_COUNT_LOW);
    } while (high != duet_device_read(TIMER + TIMER_COUNT_HIGH));
    return (uint64_t)high << 32 | low;
}

void duet_board_tick_set(uint32_t count)
{
    duet_device_write(TICK_CHANNEL + CHANNEL_COMPARE, count);
    duet_guard_expect(DUET_IRQ_TICK, count);
}

#ifdef DUET_IRQ_ALARM
void duet_alarm_set(uint32_t count)
{
    duet_device_write(ALARM_CHANNEL + CHANNEL_COMPARE, count);
    duet_guard_expect(DUET_IRQ_ALARM, count);
}

void duet_alarm_stop(void)
{
    duet_device_write(ALARM_CHANNEL + CHANNEL_STOP, 0);
}
#endif

void duet_spare_timer_start(uint32_t counts)
{
    duet_device_write(SPARE_CHANNEL + CHANNEL_DELAY, counts);
    duet_guard_expect(DUET_IRQ_SPARE_TIMER,
                      *(const volatile uint32_t *)(SPARE_CHANNEL + CHANNEL_COMPARE));
}

void duet_spare_timer_stop(void)
{
    duet_device_write(SPARE_CHANNEL + CHANNEL_STOP, 0);
}
