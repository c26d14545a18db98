/* SPDX-License-Identifier: Apache-2.0 */
#ifndef DEBUG_SERVICES_H
#define DEBUG_SERVICES_H

#include <duet/ssc.h>

DUET_SSC(scale, DUET_SSC_USER + 0, int32_t, int32_t);
DUET_SSC(crash, DUET_SSC_USER + 1);
DUET_SSC(hang, DUET_SSC_USER + 2);

#endif
