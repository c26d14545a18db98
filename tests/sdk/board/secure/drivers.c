/* SPDX-License-Identifier: Apache-2.0 */
#include <duet/board.h>

#include "peripherals.h"

uint32_t duet_time_count(void)
{
    return duet_device_read(COUNTER);
}

uint64_t duet_time_now(void)
{
    for (;;) {
        uint64_t high = duet_device_read(COUNTER + 4);
        uint64_t now = high << 32 | duet_time_count();

        if (high == duet_device_read(COUNTER + 4)) {
            return now;
        }
    }
}

void duet_board_tick_set(uint32_t count)
{
    duet_device_write(TICK_COMPARE, count);
}

void duet_alarm_set(uint32_t count)
{
    duet_device_write(ALARM_COMPARE, count);
}

void duet_alarm_stop(void)
{
    duet_device_write(ALARM_STOP, 0);
}

void duet_board_guest_reset(void)
{
    /* No peripheral of the guest's can interrupt. */
}

void duet_board_exit(int code)
{
    for (;;) {
        duet_device_write(POWER_OFF, (uint32_t)code);
    }
}
