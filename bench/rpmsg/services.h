/* SPDX-License-Identifier: Apache-2.0 */
#ifndef BENCH_RPMSG_SERVICES_H
#define BENCH_RPMSG_SERVICES_H

#include <duet/ssc.h>

#define SINK_ADDRESS 100U

DUET_SSC(secure_entry_mark, DUET_SSC_USER + 0); /* S-World's BENCH_ENTRY */
DUET_SSC(secure_received, DUET_SSC_USER + 1);   /* how many messages have reached its callback */

#endif
