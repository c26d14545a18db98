/* SPDX-License-Identifier: Apache-2.0 */
#include "blocks.h"

#include "arena.h"

ARENA(data, DUET_DATA_POOL_SIZE, DUET_MEMORY_POOLS + DUET_MESSAGE_QUEUES, );

bool duet_blocks_init(blocks_t *blocks, uint32_t count, uint32_t size, const void *attributes)
{
    const struct attributes *given = attributes;

    size = DUET_MEMORY_POOL_SIZE(1, size); /* 0 if it overflows */

    uint32_t bytes = count * size;

    if (!bytes || bytes / size != count) {
        /* Nothing, or too much. */
    } else if (!given || !(given->data || given->data_size)) {
        blocks->memory = blocks->object.pooled = duet_arena_allocate(&data, bytes);
    } else if (given->data_size >= bytes && (uintptr_t)given->data % 4 == 0) {
        blocks->memory = given->data;
    }
    if (!blocks->memory) {
        return false;
    }
    blocks->size = size;
    blocks->bytes = bytes;
    blocks->capacity = blocks->used = count;
    while (blocks->used) {
        blocks_give(blocks, blocks->memory + (blocks->used - 1) * size);
    }
    return true;
}
