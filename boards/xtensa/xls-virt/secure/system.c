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

void duet_board_guest_reset(void)
{
    /* Divisor latch, loop-back and interrupts of the guest's 16550 go back to their reset state. */
    static const uint8_t control_registers[] = {0x0c, 0x04, 0x08, 0x10, 0x1c};

    for (size_t i = 0; i < sizeof control_registers; i++) {
        duet_device_write(NORMAL_CONSOLE + (uint32_t)control_registers[i], 0);
    }
    duet_device_write(AN_DOORBELL + DOORBELL_PENDING, UINT32_MAX);
}

void duet_board_exit(int code)
{
    for (;;) {
        duet_device_write(POWER, (uint32_t)code);
    }
}
