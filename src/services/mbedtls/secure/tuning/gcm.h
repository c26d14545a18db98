/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Read first by Mbed TLS's gcm.c. Its inner loop adds rows of a table of 64-bit words, but through
 * byte pointers. On a core that needs aligned loads the compiler then moves single bytes, and GCM
 * takes three times as long. With the small table, gcm.c uses that function for nothing else.
 */
#ifndef DUET_SERVICES_MBEDTLS_TUNING_GCM_H
#define DUET_SERVICES_MBEDTLS_TUNING_GCM_H

#include <common.h>

#ifndef MBEDTLS_GCM_LARGE_TABLE

static inline __attribute__((always_inline)) void add_rows(uint64_t sum[2], const uint64_t a[2],
                                                           const uint64_t b[2])
{
    sum[0] = a[0] ^ b[0];
    sum[1] = a[1] ^ b[1];
}

#define mbedtls_xor_no_simd(sum, a, b, size)                       \
    do {                                                           \
        _Static_assert((size) == 16, "gcm.c adds something else"); \
        add_rows((void *)(sum), (void *)(a), (void *)(b));         \
    } while (0)

#endif
#endif
