/* SPDX-License-Identifier: Apache-2.0 */
/* Each world has a 16550 of its own. */
#include <duet/board.h>

#include "devices.h"

#ifdef DUET_WORLD_NORMAL
#define CONSOLE NORMAL_CONSOLE
#else
#define CONSOLE SECURE_CONSOLE
#endif

void duet_board_putc(char c)
{
    while (!(duet_device_read(CONSOLE + CONSOLE_STATUS) & CONSOLE_TX_IS_FREE)) {
    }
    duet_device_write(CONSOLE + CONSOLE_DATA, (uint8_t)c);
}

int duet_board_getc(void)
{
    if (!(duet_device_read(CONSOLE + CONSOLE_STATUS) & CONSOLE_RX_IS_READY)) {
        return -1;
    }
    return (uint8_t)duet_device_read(CONSOLE + CONSOLE_DATA);
}
