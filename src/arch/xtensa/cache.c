/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Cache maintenance. Each instruction is whole in itself, so an interrupt may come between any two.
 */
#include "cache.h"

#if DUET_HAS_CACHES

#include <cache_instructions.h>

/* Sets `line` to each in turn. It counts them, as a range may end at the top of memory. */
#define FOR_EACH_LINE(start, size, bytes)                                                  \
    for (uintptr_t line = (uintptr_t)(start) / (bytes) * (bytes),                          \
                   left = (size) ? ((uintptr_t)(start)-line + (size)-1) / (bytes) + 1 : 0; \
         left; left--, line += (bytes))

#define AT_EVERY_INDEX(instruction, size, bytes)                  \
    for (uintptr_t index = 0; index < (size); index += (bytes)) { \
        CACHE_DO(instruction, index);                             \
    }

#if DUET_DATA_CACHE_SIZE

void duet_cache_clean(const volatile void *start, size_t size)
{
#if CACHE_WRITES_BACK
    FOR_EACH_LINE (start, size, DUET_CACHE_LINE) {
        CACHE_DO(dhwb, line);
    }
#else
    (void)start, (void)size;
#endif
    CACHE_ORDER_DATA();
}

void duet_cache_flush(const volatile void *start, size_t size)
{
    CACHE_ORDER_DATA();
    FOR_EACH_LINE (start, size, DUET_CACHE_LINE) {
        CACHE_DO(dhwbi, line);
    }
    CACHE_ORDER_DATA();
}

void duet_cache_invalidate(volatile void *start, size_t size)
{
    CACHE_ORDER_DATA();
    FOR_EACH_LINE (start, size, DUET_CACHE_LINE) {
        if (line < (uintptr_t)start || size - (line - (uintptr_t)start) < DUET_CACHE_LINE) {
            CACHE_DO(dhwbi, line);
        } else {
            CACHE_DO(dhi, line);
        }
    }
    CACHE_ORDER_DATA();
}

#endif

void duet_cache_sync_code(const volatile void *start, size_t size)
{
    /* A fetch does not look in the data cache, and may refill a line as soon as it is dropped. */
#if DUET_DATA_CACHE_SIZE
    duet_cache_clean(start, size);
#else
    CACHE_ORDER_DATA();
#endif
#if DUET_CODE_CACHE_SIZE
    FOR_EACH_LINE (start, size, XCHAL_ICACHE_LINESIZE) {
        CACHE_DO(ihi, line);
    }
#endif
    CACHE_ORDER_CODE();
}

void duet_port_cache_empty(bool keep)
{
    (void)keep;
#if CACHE_LOCKS_DATA
    AT_EVERY_INDEX(diu, DUET_DATA_CACHE_SIZE, DUET_CACHE_LINE)
#endif
#if CACHE_WRITES_BACK
    if (keep) {
        AT_EVERY_INDEX(diwbi, DUET_DATA_CACHE_SIZE, DUET_CACHE_LINE)
    } else {
        AT_EVERY_INDEX(dii, DUET_DATA_CACHE_SIZE, DUET_CACHE_LINE)
    }
#elif DUET_DATA_CACHE_SIZE
    AT_EVERY_INDEX(dii, DUET_DATA_CACHE_SIZE, DUET_CACHE_LINE)
#endif
    /* Memory is final before the instruction cache can fill from it again. */
    CACHE_ORDER_DATA();
#if CACHE_LOCKS_CODE
    AT_EVERY_INDEX(iiu, DUET_CODE_CACHE_SIZE, XCHAL_ICACHE_LINESIZE)
#endif
#if DUET_CODE_CACHE_SIZE
    AT_EVERY_INDEX(iii, DUET_CODE_CACHE_SIZE, XCHAL_ICACHE_LINESIZE)
#endif
    CACHE_ORDER_CODE();
}

#endif
