/* SPDX-License-Identifier: Apache-2.0 */
/* Leaves nothing of the last guest in the peripherals that it could reach. */
#include <duet/board.h>

#include "devices.h"

#define DIVISOR_AT_RESET       12
#define MODEM_CONTROL_AT_RESET 0x08

static void put(uint32_t offset, uint32_t value)
{
    duet_device_write(NORMAL_CONSOLE + offset, value);
}

static void discard(uint32_t offset)
{
    (void)duet_device_read(NORMAL_CONSOLE + offset);
}

static void reset_console(void)
{
    put(CONSOLE_LINE_CONTROL, CONSOLE_DIVISOR_ACCESS);
    put(CONSOLE_DIVISOR_LOW, DIVISOR_AT_RESET);
    put(CONSOLE_DIVISOR_HIGH, 0);
    put(CONSOLE_LINE_CONTROL, 0);
    put(CONSOLE_INTERRUPTS, 0);
    put(CONSOLE_SCRATCH, 0);
    put(CONSOLE_FIFO_CONTROL, CONSOLE_FIFOS_RESET);
    put(CONSOLE_FIFO_CONTROL, 0);

    /* The receiver keeps the last byte that it held, which the guest may have looped back. */
    put(CONSOLE_MODEM_CONTROL, CONSOLE_LOOPBACK);
    put(CONSOLE_DATA, 0);
    put(CONSOLE_MODEM_CONTROL, MODEM_CONTROL_AT_RESET);

    /* Reading these clears their flags. */
    discard(CONSOLE_DATA);
    discard(CONSOLE_STATUS);
    discard(CONSOLE_MODEM_STATUS);
    discard(CONSOLE_FIFO_CONTROL);
}

void duet_board_guest_reset(void)
{
    static bool is_used;

    /* Before the first run it is as reset left it, and may hold input for that run. */
    if (is_used) {
        reset_console();
    }
    is_used = true;
    duet_device_write(AN_DOORBELL + DOORBELL_PENDING, 1);
    duet_device_write(XS_DOORBELL + DOORBELL_PENDING, 1);
}
