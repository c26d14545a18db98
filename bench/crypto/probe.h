/* SPDX-License-Identifier: Apache-2.0 */
/* A secure thread that keeps asking for the lock of the table of keys. */
#ifndef BENCH_CRYPTO_PROBE_H
#define BENCH_CRYPTO_PROBE_H

#include <duet/ssc.h>

/* Starts it if need be, and returns the longest that it has taken so far. */
DUET_SSC(probe, DUET_SSC_USER + 0);

#endif
