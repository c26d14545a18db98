/* SPDX-License-Identifier: Apache-2.0 */
#include <duet/board.h>

void duet_board_putc(char c)
{
    duet_device_write(CONSOLE, (uint8_t)c);
}
