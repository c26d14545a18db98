/* SPDX-License-Identifier: Apache-2.0 */
/* The secure services. Both worlds include this. */
#ifndef DEMO_MOTOR_H
#define DEMO_MOTOR_H

#include <duet/ssc.h>

/* Sets the speed to hold, in rpm. DUET_ERROR_PARAMETER if that would be unsafe. */
DUET_SSC(motor_request, DUET_SSC_USER + 0, int32_t);

/* Returns the present speed, in rpm. */
DUET_SSC(motor_speed, DUET_SSC_USER + 1);

#endif
