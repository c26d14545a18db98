/* SPDX-License-Identifier: Apache-2.0 */
/* xls-virt, described wrongly: a normal RAM is called secure, and the window vectors are astray. */
#ifndef MISTAKEN_BOARD_H
#define MISTAKEN_BOARD_H

#include "../../../boards/xtensa/xls-virt/duet_board.h"

#undef DUET_MEMORY_MAP
#define DUET_MEMORY_MAP(REGION)                               \
    REGION(ROM, 0x40000000, 0x100000, SECURE_CODE)            \
    REGION(RAM, 0x40100000, 0x80000, SECURE_DATA)             \
    REGION(SECURE_DEVICES, 0x42000000, 0x9000, SECURE_DEVICE) \
    REGION(FLASH, 0x43000000, 0x200000, SECURE_DEVICE)        \
    REGION(GUEST_RAM, 0x60000000, 0x80000, NORMAL_CODE)       \
    REGION(LOCAL_RAM, 0x61000000, 0x10000, SECURE_DATA)       \
    REGION(NORMAL_WINDOW, 0x62000000, 0x100000, NORMAL_DATA)  \
    REGION(NORMAL_DEVICES, 0x63000000, 0x3000, NORMAL_DEVICE)

#undef DUET_SECURE_BASE
#undef DUET_SECURE_SIZE
#define DUET_SECURE_SEGMENTS(SEGMENT) SEGMENT(0x40000000, 0x10000000) SEGMENT(0x61000000, 0x10000)

#undef DUET_WINDOW_VECTORS
#define DUET_WINDOW_VECTORS 0x60000800

#endif
