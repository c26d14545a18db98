/* SPDX-License-Identifier: Apache-2.0 */
/* Blocks of one size with a free list: the storage of memory pools and message queues. */
#include "internal.h"

ARENA(data, DUET_DATA_POOL_SIZE, DUET_MEMORY_POOLS + DUET_MESSAGE_QUEUES);

void *duet_blocks_new(uint32_t count, uint32_t size, const void *attributes,
                      const struct pool *pool)
{
    const struct attributes *given = attributes;
    blocks_t *blocks = duet_object_new(given, pool);

    if (!blocks) {
        return NULL;
    }
    size = DUET_MEMORY_POOL_SIZE(1, size); /* 0 if it overflows */
    blocks->size = size;
    blocks->capacity = blocks->used = count;

    uint32_t bytes = count * size;
    uint8_t *memory = NULL;

    if (!bytes || bytes / size != count) {
        /* Nothing, or too much. */
    } else if (!given || !(given->data || given->data_size)) {
        memory = duet_arena_allocate(&blocks->object, bytes, &data);
    } else if (given->data_size >= bytes && (uintptr_t)given->data % 4 == 0) {
        memory = given->data;
    }
    if (!memory) {
        blocks->object.tag = TAG_FREE;
        return NULL;
    }
    blocks->memory = memory;
    while (blocks->used) {
        duet_blocks_give(blocks, blocks->memory + (blocks->used - 1) * blocks->size);
    }
    return blocks;
}

void *duet_blocks_take(blocks_t *blocks)
{
    void **block = blocks->first_free;

    if (block) {
        blocks->first_free = *block;
        blocks->used++;
    }
    return block;
}

void duet_blocks_give(blocks_t *blocks, void *block)
{
    *(void **)block = blocks->first_free;
    blocks->first_free = block;
    blocks->used--;
}
