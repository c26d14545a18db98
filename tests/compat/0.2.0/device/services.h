/* SPDX-License-Identifier: Apache-2.0 */
#ifndef SERVICES_H
#define SERVICES_H

#include <duet/ssc.h>

/* A long service. It takes some milliseconds, and returns `rounds`. */
DUET_SSC(dawdle, DUET_SSC_USER + 0, uint32_t);

#endif
