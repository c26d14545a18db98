/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The board's flash and counters, with every write read back. S-World. Hold the lock of access.h
 * for all use of the flash, reading included. Portable, so that the host can cut its power.
 */
#ifndef DUET_SERVICES_DEVICE_FLASH_H
#define DUET_SERVICES_DEVICE_FLASH_H

#include <duet/flash.h>

#define DUET_FLASH_ROUND_UP(size) (((size) + DUET_FLASH_UNIT - 1U) & ~(DUET_FLASH_UNIT - 1U))

static inline const uint8_t *duet_flash_at(uint32_t offset)
{
    return (const uint8_t *)DUET_FLASH_BASE + offset;
}

bool duet_flash_is_blank(uint32_t offset, uint32_t size);

/* Whole sectors. */
struct duet_flash_range {
    uint32_t offset, size;
};

/* Says what a request will erase. Those sectors must hold nothing that is still needed. */
typedef struct duet_flash_range duet_flash_forecast_t(const void *request);

/*
 * Begins to erase the next sector of the range, which duet_flash_erase() can then skip. Returns
 * false if none is left.
 */
bool duet_flash_begin_erase(struct duet_flash_range range);

/* Each of the rest returns whether it worked. */

/* Pads the last unit with 0xff. Reads each byte of `data` once; it may lie in the flash itself. */
bool duet_flash_program(uint32_t offset, const void *data, uint32_t size);

/* Whole sectors. */
bool duet_flash_erase(uint32_t offset, uint32_t size);

/* Makes the counter at least `value`. */
bool duet_counter_reach(duet_counter_t counter, uint32_t value);

#endif
