/* SPDX-License-Identifier: Apache-2.0 */
/* How xls-virt divides its flash. <duet/flash.h> explains each name. */
#ifndef DUET_FLASH_DESCRIPTION_H
#define DUET_FLASH_DESCRIPTION_H

#include <duet/board.h>

#define DUET_FLASH_SECTOR 0x1000
#define DUET_FLASH_PAGE   0x100

#define DUET_FLASH_STORAGE        0
#define DUET_FLASH_STORAGE_BLOCKS 8
#define DUET_FLASH_STORAGE_BLOCK  0x4000

/* A slot holds an image that fills the guest's RAM, and its trailer. */
#define DUET_FLASH_UPDATE 0x20000
#define DUET_FLASH_SLOT   (DUET_GUEST_RAM_SIZE + DUET_FLASH_SECTOR)

#endif
