/* SPDX-License-Identifier: Apache-2.0 */
/* Blocks of one size with a free list: the storage of memory pools and message queues. */
#ifndef DUET_KERNEL_BLOCKS_H
#define DUET_KERNEL_BLOCKS_H

#include "object.h"

typedef struct duet_memory_pool blocks_t;

/*
 * Unmasked, between duet_object_begin() and duet_object_finish(). Finds the memory that the
 * attributes of a memory pool or message queue call for. Returns whether it could.
 */
bool duet_blocks_init(blocks_t *blocks, uint32_t count, uint32_t size, const void *attributes);

/* There must be a free one. */
ALWAYS_INLINE void *blocks_take(blocks_t *blocks)
{
    struct duet_link *block = blocks->first_free;

    blocks->first_free = block->next;
    blocks->used++;
    return block;
}

ALWAYS_INLINE void blocks_give(blocks_t *blocks, void *block)
{
    ((struct duet_link *)block)->next = blocks->first_free;
    blocks->first_free = block;
    blocks->used--;
}

#endif
