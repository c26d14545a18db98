/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Loading takes the emulator far longer than a random guest does, as it wipes all of the RAM and
 * has the code translated again. So most loads only undo what such a guest can have changed.
 */
#include "monitor/image.h"
#include "rig.h"

enum {
    FULL_LOAD_EVERY = 256,
    /* The operands of random_program.c point at these places, and an offset adds up to 0x400. */
    PROGRAM_AT = -0x200,
    SCRATCH_AT = 0x1f00,
    REACH = 0x800,
};

/* A store is slow if the page holds code, so it is made only if need be. */
static void put(volatile uint32_t *word, uint32_t value)
{
    if (*word != value) {
        *word = value;
    }
}

static void clear(uint32_t address, uint32_t size)
{
    for (uint32_t end = address + size; address < end; address += 4) {
        put((uint32_t *)address, 0);
    }
}

const char *duet_image_load(duet_guest_image_t *image)
{
    static duet_guest_image_t first;
    static uint32_t loads;
    const uint32_t *stored = (const uint32_t *)DUET_GUEST_STORE_BASE;
    volatile uint32_t *ram = (uint32_t *)DUET_GUEST_RAM_BASE;

    if (loads++ % FULL_LOAD_EVERY == 0) {
        CHECK(!duet_image_load_from((const uint8_t *)stored, DUET_GUEST_STORE_SIZE, &first));
    }
    for (uint32_t i = 0; i < first.loaded_size / sizeof *ram; i++) {
        put(&ram[i], stored[i]);
    }
    clear(ADDRESS(guest_arena) + (uint32_t)PROGRAM_AT, REACH);
    clear(ADDRESS(guest_arena) + SCRATCH_AT, REACH);
    guest_rounds = 0;
    *image = first;
    return NULL;
}
