/* SPDX-License-Identifier: Apache-2.0 */
#ifndef BENCH_EMPTY_H
#define BENCH_EMPTY_H

#include <duet/ssc.h>

DUET_SSC(empty_ssc, DUET_SSC_USER + 0);

#endif
