/* SPDX-License-Identifier: Apache-2.0 */
#ifndef TRACE_SERVICES_H
#define TRACE_SERVICES_H

#include <duet/ssc.h>
#include <duet/time.h>

enum {
    URGENT_COUNTS = 12500, /* 100 microseconds */
    PATIENCE_COUNTS = 40000,
};

DUET_SSC(interrupt_in, DUET_SSC_USER + 0, uint32_t);
DUET_SSC(digits, DUET_SSC_USER + 1, uint32_t, uint32_t, uint32_t, uint32_t, uint32_t);

static inline void spin(uint32_t counts)
{
    for (uint32_t start = duet_time_count(); duet_time_count() - start < counts;) {
    }
}

#endif
