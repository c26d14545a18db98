/* SPDX-License-Identifier: Apache-2.0 */
/* Blocks of one size with a free list: the storage of memory pools and message queues. */
#include "internal.h"

ARENA(data, DUET_DATA_POOL_SIZE, DUET_MEMORY_POOLS + DUET_MESSAGE_QUEUES);

bool duet_blocks_init(struct duet_blocks *blocks, struct duet_object *object, uint32_t count,
                      uint32_t size, void *memory, uint32_t memory_size)
{
    size = DUET_MEMORY_POOL_SIZE(1, size); /* 0 if it overflows */

    if (!count || !size || count > UINT32_MAX / size) {
        memory = NULL;
    } else if (memory) {
        memory = memory_size >= count * size && (uintptr_t)memory % 4 == 0 ? memory : NULL;
    } else if (!memory_size) {
        memory = duet_arena_allocate(&data, count * size);
        object->flags |= FLAG_POOLED_MEMORY;
    }
    if (!memory) {
        object->tag = TAG_FREE;
        return false;
    }
    blocks->memory = memory;
    blocks->size = size;
    blocks->capacity = blocks->used = count;
    while (count--) {
        duet_blocks_give(blocks, blocks->memory + count * size);
    }
    return true;
}

void *duet_blocks_take(struct duet_blocks *blocks)
{
    void **block = blocks->first_free;

    if (block) {
        blocks->first_free = *block;
        blocks->used++;
    }
    return block;
}

void duet_blocks_give(struct duet_blocks *blocks, void *block)
{
    *(void **)block = blocks->first_free;
    blocks->first_free = block;
    blocks->used--;
}
