/* SPDX-License-Identifier: Apache-2.0 */
/*
 * What a board adds for storage, attestation and update: a NOR flash that only S-World can reach, a
 * device key and monotonic counters. Duet calls these from one secure thread at a time, except that
 * any thread may read the key or a counter.
 *
 * The board's duet_flash.h defines, in bytes unless it is a count:
 *
 * DUET_FLASH_BASE, _SIZE      Where the flash can be read: usually a region FLASH of the map.
 * DUET_FLASH_SECTOR           What one erase clears.
 * DUET_FLASH_PAGE             The most that one program writes.
 * DUET_FLASH_STORAGE          The offset of secure storage, which has
 * DUET_FLASH_STORAGE_BLOCKS   this many blocks
 * DUET_FLASH_STORAGE_BLOCK    of this size.
 * DUET_FLASH_UPDATE           The offset of two sectors for the update's state, and then two slots
 * DUET_FLASH_SLOT             of this size.
 */
#ifndef DUET_FLASH_H
#define DUET_FLASH_H

#include <stdbool.h>
#include <stdint.h>

#include <duet_flash.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Every program begins and ends at a multiple of this. None touches a unit twice after an erase.
 */
#define DUET_FLASH_UNIT 16

#define DUET_DEVICE_KEY_SIZE 32

typedef enum {
    DUET_COUNTER_STORAGE_ISSUED,    /* rises for each record that storage writes */
    DUET_COUNTER_STORAGE_COMMITTED, /* rises for each change to storage */
    DUET_COUNTER_GUEST,             /* the lowest security counter that a guest may have */
    DUET_COUNTER_LIFECYCLE,         /* 0 until provisioning ends, then 1 */
} duet_counter_t;

/* Duet reads back whatever it has written or erased, so none of these reports a failure. */

/** Begins to program bytes that lie within one page. `words` is in RAM. */
void duet_board_flash_program(uint32_t offset, const uint32_t *words, uint32_t size);

/** Begins to erase a sector, to 0xff. */
void duet_board_flash_erase(uint32_t offset);

/** Whether that is still going on. Duet does not read the flash meanwhile. */
bool duet_board_flash_is_busy(void);

/** Gives the secret that is this device's alone and never changes. */
void duet_board_device_key(uint8_t key[DUET_DEVICE_KEY_SIZE]);

/** Reads a counter. It is 0 on a new device, and nothing can lower it. */
uint32_t duet_board_counter(duet_counter_t counter);

/** Raises a counter to a higher value. After a power cut it has the old value or the new. */
void duet_board_counter_raise(duet_counter_t counter, uint32_t value);

#ifdef __cplusplus
}
#endif

#endif
