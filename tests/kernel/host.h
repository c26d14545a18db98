/* SPDX-License-Identifier: Apache-2.0 */
/* What S-World does for the suite when that runs in N-World. */
#ifndef TESTS_KERNEL_HOST_H
#define TESTS_KERNEL_HOST_H

#include <duet/ssc.h>

#define HOST_ALARM_LINE 28

/* Raises HOST_ALARM_LINE that many counts from now; 0 cancels. */
DUET_SSC(host_alarm, DUET_SSC_USER + 0, uint32_t);

/* Turns S-World's own tick, and with it the guard's samples, on or off. */
DUET_SSC(host_tick, DUET_SSC_USER + 2, uint32_t);

/* Keeps the CPU in S-World for that many counts. */
DUET_SSC(host_keep_cpu, DUET_SSC_USER + 1, uint32_t);

#endif
