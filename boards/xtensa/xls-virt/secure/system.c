/* SPDX-License-Identifier: Apache-2.0 */
/* The small secure peripherals: latch, random source and power switch. */
#include <duet/board.h>

#include "devices.h"

void duet_board_latch(uint32_t line, bool raised)
{
    duet_device_write(LATCH + (raised ? LATCH_SET : LATCH_CLEAR),
                      line == DUET_IRQ_SOFTWARE ? 1U : 2U);
}

uint32_t duet_board_random(void)
{
    return duet_device_read(RANDOM);
}

void duet_board_exit(int code)
{
    for (;;) {
        duet_device_write(POWER, (uint32_t)code);
    }
}
