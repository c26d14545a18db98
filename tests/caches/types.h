/* SPDX-License-Identifier: Apache-2.0 */
/* Asks the core itself how it treats an address. */
#ifndef TESTS_CACHES_TYPES_H
#define TESTS_CACHES_TYPES_H

#include <duet/cache.h>

/* A DUET_CACHE_*, for a load or, if `fetch`, for an instruction. */
static inline uint32_t caching_at(uint32_t address, bool fetch)
{
    uint32_t found;

#if defined(XCHAL_HAVE_MPU) && XCHAL_HAVE_MPU
    (void)fetch;
    __asm__ volatile("pptlb %0, %1" : "=r"(found) : "r"(address));
    found = found >> 12 & 0x1ff;
    return found == 0xf7 ? DUET_CACHE_WRITE_BACK : found == 0xc4 ? DUET_CACHE_WRITE_THROUGH : 0;
#else
    /* A probe names the entry that holds the address. */
    if (fetch) {
        __asm__ volatile("pitlb %0, %1; ritlb1 %0, %0" : "=r"(found) : "r"(address));
    } else {
        __asm__ volatile("pdtlb %0, %1; rdtlb1 %0, %0" : "=r"(found) : "r"(address));
    }
    found &= 15;
#if XCHAL_HAVE_PTP_MMU
    return found == 7 ? DUET_CACHE_WRITE_BACK : found == 11 ? DUET_CACHE_WRITE_THROUGH : 0;
#else
    return found == 4 ? DUET_CACHE_WRITE_BACK : found == 1 ? DUET_CACHE_WRITE_THROUGH : 0;
#endif
#endif
}

#endif
