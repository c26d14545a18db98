/* SPDX-License-Identifier: Apache-2.0 */
/* What S-World offers to the guest. Both worlds include this. */
#ifndef TUTORIAL_MOTOR_H
#define TUTORIAL_MOTOR_H

#include <duet/ssc.h>

/*
 * Runs the motor through an array of up to 8 speeds, as int32_t in rpm. Returns DUET_OK;
 * DUET_ERROR_PARAMETER for too many or an unsafe one; DUET_ERROR_DENIED for a bad address.
 */
DUET_SSC(motor_follow, DUET_SSC_USER + 0, duet_guest_ptr_t, uint32_t);

#endif
