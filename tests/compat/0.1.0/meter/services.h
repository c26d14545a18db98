/* SPDX-License-Identifier: Apache-2.0 */
#ifndef METER_SERVICES_H
#define METER_SERVICES_H

#include <duet/ssc.h>

/* How often the guest has been started. */
DUET_SSC(meter_run, DUET_SSC_USER + 0);

/* Reads five digits as one decimal number. */
DUET_SSC(meter_digits, DUET_SSC_USER + 1, uint32_t, uint32_t, uint32_t, uint32_t, int32_t);

/* Copies a word from the first address to the second, plus one. */
DUET_SSC(meter_count, DUET_SSC_USER + 2, duet_guest_ptr_t, duet_guest_ptr_t);

/* Raises one of the guest's lines. */
DUET_SSC(meter_raise, DUET_SSC_USER + 3, uint32_t);

/* The guest has found everything in order. It takes the last number that there is. */
DUET_SSC(meter_satisfied, DUET_SSC_BASE + DUET_SSC_COUNT - 1);

#define METER_NAME      "meter"
#define METER_EXIT_CODE 42

#endif
