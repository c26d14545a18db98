/* SPDX-License-Identifier: Apache-2.0 */
/*
 * How every layer reaches shared memory. Each access is volatile, no value is read twice between
 * its check and its use, and nothing that this side relies on is kept there.
 */
#ifndef DUET_RPMSG_ACCESS_H
#define DUET_RPMSG_ACCESS_H

#include <duet/rpmsg.h>
#include <duet_rpmsg_port.h>

#ifndef DUET_RPMSG_PORT_TRACE
#define DUET_RPMSG_PORT_TRACE(event, length, to) ((void)0)
#endif

#ifndef DUET_RPMSG_CACHED
#define DUET_RPMSG_CACHED 0
#endif

/* A port that knows its data cache defines these. The application's hooks replace them. */
#ifndef DUET_RPMSG_PORT_CACHE_LINE
#define DUET_RPMSG_PORT_CACHE_LINE                    0U
#define DUET_RPMSG_PORT_CACHE_COVERS(start, size)     false
#define DUET_RPMSG_PORT_CACHE_CLEAN(start, size)      ((void)0)
#define DUET_RPMSG_PORT_CACHE_INVALIDATE(start, size) ((void)0)
#endif

#define LIKELY(condition)   __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

/* For steps that are smaller than a call. */
#define INLINE static inline __attribute__((always_inline))

#ifndef DUET_RPMSG_PORT_HAS_HALF_WORDS
INLINE uint32_t duet_rpmsg_port_load16(const volatile uint16_t *from)
{
    return *from;
}

INLINE void duet_rpmsg_port_store16(volatile uint16_t *to, uint32_t value)
{
    *to = (uint16_t)value;
}
#endif

/* Keeps the compiler from working a value out a second, longer way. */
INLINE uintptr_t settled(uintptr_t value)
{
    __asm__("" : "+r"(value));
    return value;
}

/* Keeps the compiler from merging a test with the one before it, which costs more than a branch. */
INLINE bool apart(bool condition)
{
    __asm__ volatile("");
    return condition;
}

/* Whether the port maintains the cache for this link. */
INLINE bool port_caches(const duet_rpmsg_link_t *link)
{
    return !DUET_RPMSG_CACHED && DUET_RPMSG_PORT_CACHE_LINE != 0 && link->cached;
}

/* Whether a part that begins here would share a line with the one before, which the peer writes. */
INLINE bool splits_line(const duet_rpmsg_link_t *link, uintptr_t start)
{
    return port_caches(link) && (start & (DUET_RPMSG_PORT_CACHE_LINE - 1U)) != 0;
}

INLINE void cache_clean(duet_rpmsg_link_t *link, const volatile void *start, size_t size)
{
    if (DUET_RPMSG_CACHED) {
        duet_rpmsg_cache_clean(link, start, size);
    } else if (port_caches(link)) {
        DUET_RPMSG_PORT_CACHE_CLEAN(start, size);
    }
}

INLINE void cache_invalidate(duet_rpmsg_link_t *link, const volatile void *start, size_t size)
{
    if (DUET_RPMSG_CACHED) {
        duet_rpmsg_cache_invalidate(link, start, size);
    } else if (port_caches(link)) {
        DUET_RPMSG_PORT_CACHE_INVALIDATE(start, size);
    }
}

INLINE uint32_t read16(duet_rpmsg_link_t *link, const volatile uint16_t *from)
{
    cache_invalidate(link, from, sizeof *from);
    return duet_rpmsg_port_load16(from);
}

INLINE void write16(duet_rpmsg_link_t *link, volatile uint16_t *to, uint32_t value)
{
    duet_rpmsg_port_store16(to, value);
    cache_clean(link, to, sizeof *to);
}

INLINE bool window_holds(const duet_rpmsg_config_t *config, uint32_t offset, uint32_t size)
{
    return offset <= config->memory_size && size <= config->memory_size - offset;
}

#endif
