/* SPDX-License-Identifier: Apache-2.0 */
/* The MPU, with the locks of Secure Mode and a background map of one uncached entry. */
#include <mpu_instructions.h>

#include "model.h"

#define BACKGROUND 0x6f00U

struct mpu_model_entry mpu_model[MPU_ENTRIES];
uint32_t mpu_model_configuration, mpu_model_ignored;

void mpu_model_reset(void)
{
    memset(mpu_model, 0, sizeof mpu_model);
    mpu_model_configuration = MPU_ENTRIES;
    mpu_model_ignored = 0;
}

void mpu_model_read(uint32_t index, uint32_t *start, uint32_t *attributes)
{
    assert_in_range(index, 0, MPU_ENTRIES - 1);

    const struct mpu_model_entry *entry = &mpu_model[index];

    *start = entry->start | entry->enabled | (uint32_t)entry->locked << 1;
    *attributes = entry->attributes;
}

void mpu_model_write(uint32_t index, uint32_t start, uint32_t attributes)
{
    assert_in_range(index, 0, MPU_ENTRIES - 1);

    struct mpu_model_entry *entry = &mpu_model[index];

    /* A dirty line would be lost if its address became uncached. */
    assert_int_equal(model_dirty_lines(), 0);
    if (entry->locked) {
        return;
    }
    start &= ~mpu_model_ignored;
    if (index == 0 || !entry[-1].locked) {
        entry->start = start & ~(MPU_ALIGN - 1U);
    }
    entry->attributes = attributes;
    entry->enabled = start & 1;
    entry->locked = start & 2;
    for (uint32_t i = 1; i < MPU_ENTRIES; i++) {
        assert_true(mpu_model[i - 1].start <= mpu_model[i].start);
        /* The background map has no edge at which an enabled entry could follow a disabled one. */
        assert_true(mpu_model[i - 1].enabled || !mpu_model[i].enabled || !mpu_model[i].start);
    }
}

void mpu_model_disable_unlocked(void)
{
    assert_int_equal(model_dirty_lines(), 0);
    for (uint32_t i = 0; i < MPU_ENTRIES; i++) {
        mpu_model[i].enabled &= mpu_model[i].locked;
    }
}

static uint32_t attributes_at(uintptr_t address)
{
    for (uint32_t i = MPU_ENTRIES; i-- > 0;) {
        if (mpu_model[i].start <= address) {
            return mpu_model[i].enabled ? mpu_model[i].attributes : BACKGROUND;
        }
    }
    return BACKGROUND;
}

uint32_t mpu_model_rights(uintptr_t address)
{
    return attributes_at(address) >> 8 & 15;
}

/* Bit 7 of a memory type has the core cache it, and bit 4 then has it write back. */
int mpu_model_caching(uintptr_t address)
{
    uint32_t type = attributes_at(address) >> 12;

    return !(type & 0x80) ? DUET_CACHE_NONE
           : type & 0x10  ? DUET_CACHE_WRITE_BACK
                          : DUET_CACHE_WRITE_THROUGH;
}
