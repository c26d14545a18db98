/* SPDX-License-Identifier: Apache-2.0 */
/* The numbers in docs/xls.md, written out again so that these tests do not rest on the driver. */
#ifndef TESTS_FLASH_REGISTERS_H
#define TESTS_FLASH_REGISTERS_H

#include <duet/board.h>

#define FLASH      0x43000000U
#define ADDRESS    0x42007000U
#define DATA       0x42007004U
#define COMMAND    0x42007008U
#define STATUS     0x4200700cU
#define KEY        0x42008000U
#define COUNTER(n) (0x42008020U + 4 * (n))

#define BUSY    1U
#define REFUSED 2U

static inline uint32_t cell(uint32_t offset)
{
    return duet_device_read(FLASH + offset);
}

static inline void program(uint32_t offset, uint32_t word, uint32_t times)
{
    duet_device_write(ADDRESS, offset);
    while (times--) {
        duet_device_write(DATA, word);
    }
    duet_device_write(COMMAND, 1);
}

static inline void erase(uint32_t offset)
{
    duet_device_write(ADDRESS, offset);
    duet_device_write(COMMAND, 2);
}

static inline uint32_t settle(void)
{
    while (duet_device_read(STATUS) & BUSY) {
    }
    return duet_device_read(STATUS);
}

#endif
