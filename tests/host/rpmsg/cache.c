/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The least helpful write-back cache: each side works on its own image of the window, and lines
 * move between it and memory only when the library asks. A missing clean or invalidate shows as
 * stale data, and a line with two writers as lost data.
 */
#include "rig.h"

#include <stdlib.h>

typedef struct {
    uint8_t *lines;
    uint8_t clean[WINDOW_SIZE]; /* each line as it was last read or written back */
} cache_t;

static cache_t caches[2];
size_t cache_invalidated_buffer_bytes;

static cache_t *cache_of(const side_t *side)
{
    return &caches[side == &host];
}

static void enable(side_t *side)
{
    cache_t *cache = cache_of(side);
    cache->lines = aligned_alloc(LINE, WINDOW_SIZE);
    memset(cache->lines, 0x5a, WINDOW_SIZE);
    memset(cache->clean, 0x5a, WINDOW_SIZE);
    side->config.memory = cache->lines;
    if (side->config.table != NULL) {
        side->config.table = cache->lines;
    }
}

void cache_enable(void)
{
    enable(&host);
    enable(&remote);
}

void cache_disable(void)
{
    for (size_t i = 0; i < 2; i++) {
        free(caches[i].lines);
        caches[i].lines = NULL;
    }
}

unsigned cache_dirty_lines(const side_t *side)
{
    const cache_t *cache = cache_of(side);
    unsigned dirty = 0;
    for (size_t at = 0; at < WINDOW_SIZE; at += LINE) {
        dirty += memcmp(cache->lines + at, cache->clean + at, LINE) != 0;
    }
    return dirty;
}

static void maintain(duet_rpmsg_link_t *link, const volatile void *start, size_t size, bool clean)
{
    cache_t *cache = cache_of(link->config->context);
    if (cache->lines == NULL || size == 0) {
        return;
    }
    size_t offset = (uintptr_t)start - (uintptr_t)cache->lines;
    assert_true(offset < WINDOW_SIZE && size <= WINDOW_SIZE - offset);
    if (!clean && offset >= host.config.buffer_offset) {
        cache_invalidated_buffer_bytes += size;
    }
    for (size_t at = offset - offset % LINE; at < offset + size; at += LINE) {
        if (clean) {
            memcpy(window + at, cache->lines + at, LINE);
        } else {
            assert_memory_equal(cache->lines + at, cache->clean + at, LINE);
            memcpy(cache->lines + at, window + at, LINE);
        }
        memcpy(cache->clean + at, cache->lines + at, LINE);
    }
}

void duet_rpmsg_cache_clean(duet_rpmsg_link_t *link, const volatile void *start, size_t size)
{
    maintain(link, start, size, true);
}

void duet_rpmsg_cache_invalidate(duet_rpmsg_link_t *link, const volatile void *start, size_t size)
{
    maintain(link, start, size, false);
}
