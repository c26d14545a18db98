/* SPDX-License-Identifier: Apache-2.0 */
#include "arena.h"

#include <stdbool.h>
#include <stddef.h>

struct __attribute__((may_alias)) header {
    uint32_t words; /* with the header; 0 in a pool that has never been used */
    uint32_t used;
};

void *duet_arena_allocate(const struct arena *arena, uint32_t size)
{
    struct header *block = (struct header *)arena->words;
    const struct header *end = block + arena->count;
    uint32_t words = 1 + size / 8 + (size % 8 != 0);

    if (block < end && !block->words) {
        block->words = arena->count;
    }
    while (block < end) {
        struct header *next = block + block->words;

        if (!block->used && block->words >= words) {
            if (block->words > words) {
                block[words] = (struct header){block->words - words, false};
            }
            *block = (struct header){words, true};
            return block + 1;
        }
        if (!block->used && next < end && !next->used) {
            block->words += next->words;
        } else {
            block = next;
        }
    }
    return NULL;
}

void duet_arena_free(void *memory)
{
    ((struct header *)memory)[-1].used = false;
}
