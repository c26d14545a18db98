/* SPDX-License-Identifier: Apache-2.0 */
/* The compiler must reject each of these, in this order. */
#include <duet/ssc.h>

DUET_SSC(too_high, DUET_SSC_BASE + DUET_SSC_COUNT);
DUET_SSC(too_low, DUET_SSC_BASE - 1);
DUET_SSC(pointer, DUET_SSC_USER, char *);
DUET_SSC(narrow, DUET_SSC_USER, uint8_t);
DUET_SSC(wide, DUET_SSC_USER, uint64_t);
