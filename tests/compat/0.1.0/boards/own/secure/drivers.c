/* SPDX-License-Identifier: Apache-2.0 */
#include <duet/board.h>

uint32_t duet_time_count(void)
{
    return duet_device_read(COUNTER);
}

uint64_t duet_time_now(void)
{
    uint32_t before = duet_time_count();
    uint64_t high = duet_device_read(COUNTER + 4);
    uint32_t after = duet_time_count();

    if (after < before) {
        high = duet_device_read(COUNTER + 4);
    }
    return high << 32 | after;
}

void duet_board_tick_set(uint32_t count)
{
    duet_device_write(CHANNEL(2), count);
}

void duet_alarm_set(uint32_t count)
{
    duet_device_write(CHANNEL(4), count);
}

void duet_alarm_stop(void)
{
    duet_device_write(CHANNEL(4) + 8, 0);
}

void duet_board_guest_reset(void)
{
}

void duet_board_exit(int code)
{
    for (;;) {
        duet_device_write(DUET_TRUSTED_IO_BASE + 0x6000, (uint32_t)code);
    }
}
