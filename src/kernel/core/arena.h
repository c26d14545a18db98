/* SPDX-License-Identifier: Apache-2.0 */
/*
 * First-fit pools for stacks and data. A block is a header word and its payload. Free neighbours
 * are merged by the search, so that freeing is a single store: a thread frees the stack it is on.
 * The caller holds the registry, and need not mask.
 */
#ifndef DUET_KERNEL_ARENA_H
#define DUET_KERNEL_ARENA_H

#include <stdint.h>

/* 8-byte words, zeroed at first. */
struct arena {
    uint64_t *words;
    uint32_t count;
};

/* Each of up to `blocks` blocks has a header word on top of the `bytes`. */
#define ARENA(name, bytes, blocks, ...)                               \
    static uint64_t name##_words[(bytes) / 8 + (blocks)] __VA_ARGS__; \
    static const struct arena name = {name##_words, (bytes) / 8 + (blocks)}

/* Returns a block that is aligned to 8 bytes, or NULL. */
void *duet_arena_allocate(const struct arena *arena, uint32_t size);

void duet_arena_free(void *memory);

#endif
