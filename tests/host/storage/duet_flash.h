/* SPDX-License-Identifier: Apache-2.0 */
/* A small flash, so that a short test goes round it many times. */
#ifndef TESTS_HOST_DUET_FLASH_H
#define TESTS_HOST_DUET_FLASH_H

#include <stdint.h>

#define DUET_FLASH_SECTOR 256
#define DUET_FLASH_PAGE   64

#define DUET_FLASH_STORAGE        256
#define DUET_FLASH_STORAGE_BLOCKS 4
#define DUET_FLASH_STORAGE_BLOCK  768
#define DUET_FLASH_UPDATE         3328
#define DUET_FLASH_SLOT           768
#define DUET_FLASH_SIZE           5376
#define DUET_FLASH_BASE           rig_cells

#define DUET_GUEST_RAM_BASE 0x60000000
#define DUET_GUEST_RAM_SIZE 1024

extern uint8_t rig_cells[DUET_FLASH_SIZE];

#endif
