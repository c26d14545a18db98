/* SPDX-License-Identifier: Apache-2.0 */
#ifndef BENCH_COPROCESSORS_SERVICES_H
#define BENCH_COPROCESSORS_SERVICES_H

#include <duet/ssc.h>

DUET_SSC(is_declared, DUET_SSC_USER + 0);
DUET_SSC(do_nothing, DUET_SSC_USER + 1);
DUET_SSC(use_coprocessor, DUET_SSC_USER + 2);

/* Raises a mid interrupt that many counts from now. */
DUET_SSC(raise_after, DUET_SSC_USER + 3, uint32_t);

/* The counts from then to its handler, or -1 while that has not run. */
DUET_SSC(response, DUET_SSC_USER + 4);

#endif
