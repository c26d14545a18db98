/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Taking the caches back from a guest. Secure memory is never cached, so every line is the guest's
 * to lock, hide in a way that it turns off, or forge. Only going by index is sure to find them all.
 */
#include "arch/xtensa/cache.h"

#if DUET_HAS_CACHES

#include <cache_instructions.h>

void duet_port_cache_reclaim(void)
{
#ifdef PREFCTL_ON
    /* Nothing that is fetched before memory is final may wait in the prefetch buffers. */
    CACHE_WRITE(PREFCTL, 0);
#endif
#if CACHE_HAS_ADRDIS
    CACHE_WRITE(CACHEADRDIS, 0);
#endif
#ifdef MEMCTL_ON
    /* The first call comes before the first guest, and so finds the core's own other bits. */
    static uint32_t memctl;

    if (!memctl) {
        memctl = CACHE_READ(MEMCTL) | MEMCTL_ON;
    }
    CACHE_WRITE(MEMCTL, memctl);
#endif
    /* Without a write-back region, a dirty line can only be a forgery. */
    duet_port_cache_empty(CACHE_MAY_BE_DIRTY);
#ifdef PREFCTL_ON
    CACHE_WRITE(PREFCTL, CACHE_IS_USED ? PREFCTL_ON : 0);
#endif
}

#endif
