/* SPDX-License-Identifier: Apache-2.0 */
/* What S-World offers to the guest. Both worlds include this. */
#ifndef HELLO_SERVICES_H
#define HELLO_SERVICES_H

#include <duet/ssc.h>

/* Adds to a counter that the guest cannot reach, and returns its new value. */
DUET_SSC(counter_add, DUET_SSC_USER + 0, uint32_t);

#endif
