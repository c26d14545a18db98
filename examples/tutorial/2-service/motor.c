/* SPDX-License-Identifier: Apache-2.0 */
#include "motor.h"

#include <duet/buffer.h>

#include "control.h"

#define SAFE_RPM 6000

DUET_SERVICE(motor_follow, duet_guest_ptr_t speeds, uint32_t count)
{
    int32_t rpm[CONTROL_POINTS];

    if (count > CONTROL_POINTS) {
        return DUET_ERROR_PARAMETER;
    }
    if (duet_copy_from_guest(rpm, speeds, count * sizeof *rpm) != DUET_OK) {
        return DUET_ERROR_DENIED;
    }
    for (uint32_t i = 0; i < count; i++) {
        if (rpm[i] < 0 || rpm[i] > SAFE_RPM) {
            return DUET_ERROR_PARAMETER;
        }
    }
    control_follow(rpm, count);
    return DUET_OK;
}
