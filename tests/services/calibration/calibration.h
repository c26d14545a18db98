/* SPDX-License-Identifier: Apache-2.0 */
/* The service of docs/services.md. Both worlds include this. */
#ifndef CALIBRATION_H
#define CALIBRATION_H

#include <duet/ssc.h>

/*
 * Corrects `count` samples of int16_t in place. Returns how many have been corrected since the
 * guest started, DUET_ERROR_PARAMETER for more than CALIBRATE_MOST, or DUET_ERROR_DENIED for a bad
 * buffer.
 */
DUET_SSC(calibrate, DUET_SSC_USER + 0, duet_guest_ptr_t, uint32_t);

#define CALIBRATE_MOST 1024

#endif
