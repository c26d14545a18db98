/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Loading takes the emulator far longer than a random guest does, as it wipes all of the RAM and
 * has the code translated again. So most loads only undo what such a guest can have changed.
 */
#include "monitor/image.h"
#include "rig.h"

enum {
    FULL_LOAD_EVERY = 256,
    SCRATCH_AT = 0x1c00, /* in guest_arena: within reach of the operands of random_program.c */
    SCRATCH_WORDS = 0x240,
};

const char *duet_image_load(duet_guest_image_t *image)
{
    static duet_guest_image_t first;
    static uint32_t loads;
    const uint32_t *stored = (const uint32_t *)DUET_GUEST_STORE_BASE;
    volatile uint32_t *ram = (uint32_t *)DUET_GUEST_RAM_BASE;
    volatile uint32_t *scratch = (uint32_t *)ADDRESS(guest_arena + SCRATCH_AT);

    if (loads++ % FULL_LOAD_EVERY == 0) {
        CHECK(!duet_image_load_from((const uint8_t *)stored, DUET_GUEST_STORE_SIZE, &first));
    }
    for (uint32_t i = 0; i < first.loaded_size / sizeof *ram; i++) {
        if (ram[i] != stored[i]) {
            ram[i] = stored[i];
        }
    }
    for (uint32_t i = 0; i < SCRATCH_WORDS; i++) {
        scratch[i] = 0;
    }
    guest_rounds = 0;
    *image = first;
    return NULL;
}
