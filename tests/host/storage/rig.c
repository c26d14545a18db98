/* SPDX-License-Identifier: Apache-2.0 */
#include "rig.h"

#include <assert.h>
#include <string.h>

#include "services/device/access.h"

struct rig rig;
uint8_t rig_cells[DUET_FLASH_SIZE];

void rig_new_device(void)
{
    memset(&rig, 0, sizeof rig);
    memset(rig_cells, 0xff, sizeof rig_cells);
    memset(rig.retained.spent, true, sizeof rig.retained.spent);
}

void rig_save(struct retained *copy)
{
    *copy = rig.retained;
    memcpy(copy->cells, rig_cells, sizeof rig_cells);
}

void rig_restore(const struct retained *copy)
{
    rig.retained = *copy;
    memcpy(rig_cells, copy->cells, sizeof rig_cells);
}

bool rig_survives(void (*function)(void *), void *argument)
{
    if (setjmp(rig.power)) {
        rig.locks = 0;
        return false;
    }
    function(argument);
    assert(!rig.locks);
    return true;
}

static bool is_cut(void)
{
    assert(rig.locks > 0);
    rig.steps++;
    return rig.cut_in && !--rig.cut_in;
}

static void end_step(bool cut)
{
    if (cut && !rig.carries_on) {
        longjmp(rig.power, 1);
    }
}

/* The bits of a byte that a torn step gets to. */
static uint8_t reached(uint32_t i, uint32_t size)
{
    const uint8_t bits[TEARS] = {
        [FIRST_HALF] = i < size / 2 ? 0xff : 0,
        [LAST_HALF] = i < size / 2 ? 0 : 0xff,
        [RANDOM_BITS] = (uint8_t)((i + rig.steps) * 0x9e3779b1U >> 24),
        [ALL_BUT_A_BIT] = i == rig.steps % size ? 0xfe : 0xff,
        [EVERYTHING] = 0xff,
    };

    return bits[rig.tear];
}

void duet_board_flash_program(uint32_t offset, const uint32_t *words, uint32_t size)
{
    bool cut = is_cut();

    assert(size && (offset | size) % DUET_FLASH_UNIT == 0);
    assert(offset % DUET_FLASH_PAGE + size <= DUET_FLASH_PAGE);
    for (uint32_t i = 0; i < size; i++) {
        rig_cells[offset + i] &= ((const uint8_t *)words)[i] | (cut ? ~reached(i, size) : 0);
    }
    for (uint32_t unit = offset / DUET_FLASH_UNIT; size; unit++, size -= DUET_FLASH_UNIT) {
        assert(!rig.retained.spent[unit] || rig.tampered);
        rig.retained.spent[unit] = true;
    }
    end_step(cut);
}

void duet_board_flash_erase(uint32_t offset)
{
    bool cut = is_cut();

    assert(offset % DUET_FLASH_SECTOR == 0);
    rig.erases[offset / DUET_FLASH_SECTOR]++;
    for (uint32_t i = 0; i < DUET_FLASH_SECTOR; i++) {
        rig_cells[offset + i] |= cut ? reached(i, DUET_FLASH_SECTOR) : 0xff;
        rig.retained.spent[(offset + i) / DUET_FLASH_UNIT] = cut && !rig.carries_on;
    }
    end_step(cut);
}

uint32_t duet_board_counter(duet_counter_t counter)
{
    return rig.retained.counters[counter];
}

void duet_board_counter_raise(duet_counter_t counter, uint32_t value)
{
    bool cut = is_cut();

    assert(value > rig.retained.counters[counter]);
    if (!cut || rig.tear % 2) {
        rig.retained.counters[counter] = value;
    }
    end_step(cut);
}

bool duet_flash_lock(void)
{
    return ++rig.locks;
}

void duet_flash_unlock(void)
{
    rig.locks--;
    assert(rig.locks >= 0);
}

bool duet_flash_await(bool lengthy)
{
    (void)lengthy;
    return true;
}
