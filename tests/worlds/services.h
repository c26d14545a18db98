/* SPDX-License-Identifier: Apache-2.0 */
/* The services of ssc.c. */
#ifndef TESTS_WORLDS_SERVICES_H
#define TESTS_WORLDS_SERVICES_H

#include <duet/ssc.h>

DUET_SSC(no_arguments, DUET_SSC_USER + 1);
DUET_SSC(five_arguments, DUET_SSC_USER + 2, uint32_t, int32_t, uint32_t, uint32_t, uint32_t);
DUET_SSC(fill, DUET_SSC_BASE + DUET_SSC_COUNT - 1, duet_guest_ptr_t, uint32_t);

#define SSC_LITTER  (DUET_SSC_USER + 3)
#define SSC_UNKNOWN (DUET_SSC_USER + 4)

#endif
