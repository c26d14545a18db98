/* SPDX-License-Identifier: Apache-2.0 */
/* The emulator's flash and fuses, through their registers as docs/xls.md gives them. */
#include <duet/board.h>

#include "check.h"
#include "registers.h"

static void programming_only_clears_bits(void)
{
    CHECK_EQ(cell(0x100), 0xffffffff);
    program(0x100, 0xff00ff0f, 1);
    CHECK_EQ(settle(), 0);
    program(0x100, 0x0ff0ffff, 2);
    CHECK_EQ(settle(), 0);
    CHECK_EQ(cell(0x100), 0x0f00ff0f);
    CHECK_EQ(cell(0x104), 0x0ff0ffff);
    CHECK_EQ(cell(0x108), 0xffffffff);
    duet_device_write(FLASH + 0x108, 0);
    CHECK_EQ(cell(0x108), 0xffffffff);
}

static void erasing_takes_time_and_clears_one_sector(void)
{
    for (uint32_t at = 0xffc; at <= 0x2000; at += at % 0x1000 ? 4 : 0xffc) {
        program(at, 7, 1);
        settle();
    }

    uint32_t start = duet_time_count();

    erase(0x1000);
    CHECK_EQ(cell(0xffc), 0);
    program(0x3000, 0, 1);
    CHECK_EQ(settle(), REFUSED);
    CHECK_EQ((duet_time_count() - start) / (DUET_TIME_HZ / 1000), 20);
    CHECK_EQ(cell(0xffc), 7);
    CHECK_EQ(cell(0x1000), 0xffffffff);
    CHECK_EQ(cell(0x1ffc), 0xffffffff);
    CHECK_EQ(cell(0x2000), 7);
    CHECK_EQ(cell(0x3000), 0xffffffff);
}

static void bad_commands_change_nothing(void)
{
    erase(0x2004);
    CHECK_EQ(settle(), REFUSED);
    erase(0x200000);
    CHECK_EQ(settle(), REFUSED);
    program(0x40fc, 0, 2);
    CHECK_EQ(settle(), REFUSED);
    program(0x4000, 0, 65);
    CHECK_EQ(settle(), REFUSED);
    CHECK_EQ(cell(0x2000), 7);
    CHECK_EQ(cell(0x4000) & cell(0x40fc), 0xffffffff);
    program(0x1fff00, 0, 64);
    CHECK_EQ(settle(), 0);
    CHECK_EQ(cell(0x1ffffc), 0);
}

static void counters_only_rise_and_the_key_stays(void)
{
    uint32_t key = duet_device_read(KEY);

    duet_device_write(KEY, UINT32_MAX);
    CHECK_EQ(duet_device_read(KEY), key);
    CHECK_EQ(duet_device_read(COUNTER(7)), 0);
    duet_device_write(COUNTER(7), 0x80000005);
    duet_device_write(COUNTER(7), 6);
    CHECK_EQ(duet_device_read(COUNTER(7)), 0x80000005);
    CHECK_EQ(duet_device_read(COUNTER(6)), 0);
}

int main(void)
{
    RUN(programming_only_clears_bits);
    RUN(erasing_takes_time_and_clears_one_sector);
    RUN(bad_commands_change_nothing);
    RUN(counters_only_rise_and_the_key_stays);
    return check_finish();
}
