/* SPDX-License-Identifier: Apache-2.0 */
#include <duet/board.h>

void duet_board_putc(char c)
{
#ifdef DUET_WORLD_NORMAL
    duet_device_write(DUET_GUEST_PERIPHERALS_BASE, (uint8_t)c);
#else
    duet_device_write(DUET_PERIPHERALS_BASE, (uint8_t)c);
#endif
}
