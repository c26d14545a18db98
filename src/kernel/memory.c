/* SPDX-License-Identifier: Apache-2.0 */
/*
 * First-fit pools for stacks and data. A block is a header word and its payload. Free neighbours
 * are merged by the search, so that freeing is a single store: a thread frees the stack it is on.
 */
#include "internal.h"

struct __attribute__((may_alias)) header {
    uint32_t words; /* with the header; 0 in a pool that has never been used */
    uint32_t used;
};

void *duet_arena_allocate(struct duet_object *owner, uint32_t size, const struct arena *arena)
{
    owner->flags |= FLAG_POOLED_MEMORY;
    duet_scheduler_lock();

    struct header *block = (struct header *)arena->words;
    const struct header *end = block + arena->count;
    uint32_t words = 1 + size / 8 + (size % 8 != 0);
    void *result = NULL;

    if (block < end && !block->words) {
        block->words = arena->count;
    }
    while (block < end && !result) {
        struct header *next = block + block->words;

        if (!block->used && block->words >= words) {
            if (block->words > words) {
                block[words] = (struct header){block->words - words, false};
            }
            *block = (struct header){words, true};
            result = block + 1;
        } else if (!block->used && next < end && !next->used) {
            block->words += next->words;
        } else {
            block = next;
        }
    }
    return finish_with(result);
}

void duet_object_free(struct duet_object *object, void *memory)
{
    object->tag = TAG_FREE;
    if (object->flags & FLAG_POOLED_MEMORY) {
        ((struct header *)memory)[-1].used = false;
    }
}
