/* SPDX-License-Identifier: Apache-2.0 */
/* The flash controller and the fuses. */
#include <duet/flash.h>

enum {
    FLASH_ADDRESS = DUET_SECURE_DEVICES_BASE + 0x7000,
    FLASH_DATA = FLASH_ADDRESS + 0x4,
    FLASH_COMMAND = FLASH_ADDRESS + 0x8,
    FLASH_STATUS = FLASH_ADDRESS + 0xc,
    FUSES_KEY = DUET_SECURE_DEVICES_BASE + 0x8000,
    FUSES_COUNTERS = FUSES_KEY + 0x20,

    COMMAND_PROGRAM = 1,
    COMMAND_ERASE = 2,
    STATUS_BUSY = 1,
};

void duet_board_flash_program(uint32_t offset, const uint32_t *words, uint32_t size)
{
    duet_device_write(FLASH_ADDRESS, offset);
    for (uint32_t i = 0; i < size / sizeof *words; i++) {
        duet_device_write(FLASH_DATA, words[i]);
    }
    duet_device_write(FLASH_COMMAND, COMMAND_PROGRAM);
}

void duet_board_flash_erase(uint32_t offset)
{
    duet_device_write(FLASH_ADDRESS, offset);
    duet_device_write(FLASH_COMMAND, COMMAND_ERASE);
}

bool duet_board_flash_is_busy(void)
{
    return duet_device_read(FLASH_STATUS) & STATUS_BUSY;
}

void duet_board_device_key(uint8_t key[DUET_DEVICE_KEY_SIZE])
{
    for (uint32_t i = 0; i < DUET_DEVICE_KEY_SIZE; i++) {
        key[i] = (uint8_t)(duet_device_read(FUSES_KEY + (i & ~3U)) >> i % 4 * 8);
    }
}

uint32_t duet_board_counter(duet_counter_t counter)
{
    return duet_device_read(FUSES_COUNTERS + 4U * counter);
}

void duet_board_counter_raise(duet_counter_t counter, uint32_t value)
{
    duet_device_write(FUSES_COUNTERS + 4U * counter, value);
}
