/* SPDX-License-Identifier: Apache-2.0 */
#include "flash.h"

#include <string.h>

#include "access.h"

#define STORAGE_END (DUET_FLASH_STORAGE + DUET_FLASH_STORAGE_BLOCKS * DUET_FLASH_STORAGE_BLOCK)
#define UPDATE_END  (DUET_FLASH_UPDATE + 2 * DUET_FLASH_SECTOR + 2 * DUET_FLASH_SLOT)

_Static_assert(DUET_FLASH_PAGE % DUET_FLASH_UNIT == 0 && DUET_FLASH_SECTOR % DUET_FLASH_PAGE == 0,
               "a flash page must be whole units of 16 bytes, and a sector whole pages");
_Static_assert(DUET_FLASH_STORAGE % DUET_FLASH_SECTOR == 0 &&
                   DUET_FLASH_STORAGE_BLOCK % DUET_FLASH_SECTOR == 0 &&
                   DUET_FLASH_UPDATE % DUET_FLASH_SECTOR == 0 &&
                   DUET_FLASH_SLOT % DUET_FLASH_SECTOR == 0,
               "the parts of the flash must be whole sectors");
_Static_assert(STORAGE_END <= DUET_FLASH_UPDATE || UPDATE_END <= DUET_FLASH_STORAGE,
               "storage and the update's slots overlap in the flash");
_Static_assert(STORAGE_END <= DUET_FLASH_SIZE && UPDATE_END <= DUET_FLASH_SIZE,
               "storage or the update's slots reach beyond the flash");

/* Sectors that were erased ahead, and have not been programmed since. */
static struct duet_flash_range fresh;

static bool is_fresh(uint32_t offset)
{
    return offset - fresh.offset < fresh.size;
}

bool duet_flash_begin_erase(struct duet_flash_range range)
{
    if (range.size && range.offset != fresh.offset) {
        fresh = (struct duet_flash_range){range.offset, 0};
    }
    if (fresh.size >= range.size) {
        return false;
    }
    duet_board_flash_erase(fresh.offset + fresh.size);
    fresh.size += DUET_FLASH_SECTOR;
    return true;
}

bool duet_flash_is_blank(uint32_t offset, uint32_t size)
{
    const uint8_t *bytes = duet_flash_at(offset);

    while (size && bytes[size - 1] == 0xff) {
        size--;
    }
    return !size;
}

bool duet_flash_program(uint32_t offset, const void *data, uint32_t size)
{
    static uint32_t page[DUET_FLASH_PAGE / sizeof(uint32_t)];

    for (uint32_t done = 0, part; done < size; done += part) {
        uint32_t at = offset + done;
        uint32_t room = DUET_FLASH_PAGE - at % DUET_FLASH_PAGE;

        part = size - done < room ? size - done : room;

        uint32_t padded = DUET_FLASH_ROUND_UP(part);

        memcpy(page, (const uint8_t *)data + done, part);
        memset((uint8_t *)page + part, 0xff, padded - part);
        if (is_fresh(at)) {
            fresh.size = 0;
        }
        duet_board_flash_program(at, page, padded);
        if (!duet_flash_await(false) || memcmp(duet_flash_at(at), page, padded) != 0) {
            return false;
        }
    }
    return true;
}

/* To read as blank is not enough: an erase that was cut short can leave a sector so, but weakly. */
bool duet_flash_erase(uint32_t offset, uint32_t size)
{
    for (uint32_t at = offset; at < offset + size; at += DUET_FLASH_SECTOR) {
        if (is_fresh(at) && duet_flash_is_blank(at, DUET_FLASH_SECTOR)) {
            continue;
        }
        duet_board_flash_erase(at);
        if (!duet_flash_await(true) || !duet_flash_is_blank(at, DUET_FLASH_SECTOR)) {
            return false;
        }
    }
    return true;
}

bool duet_counter_reach(duet_counter_t counter, uint32_t value)
{
    if (duet_board_counter(counter) < value) {
        duet_board_counter_raise(counter, value);
    }
    return duet_board_counter(counter) >= value;
}
