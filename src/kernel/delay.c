/* SPDX-License-Identifier: Apache-2.0 */
/* Sleeping. */
#include "internal.h"

static osStatus_t delay(uint32_t ticks, bool absolute)
{
    uint32_t ps = duet_port_lock();
    osStatus_t status = osOK;

    if (absolute) {
        ticks -= (uint32_t)duet_kernel.now;
    }
    if (!duet_port_is_thread(ps)) {
        status = osErrorISR;
    } else if (!ticks || (absolute && ticks > INT32_MAX)) {
        status = osErrorParameter;
    } else if (!can_wait()) {
        status = osError;
    } else {
        duet_port_switch(duet_wait(NULL, ticks, STATE_DELAYED, NULL));
        return osOK;
    }
    duet_port_unlock(ps);
    return status;
}

osStatus_t osDelay(uint32_t ticks)
{
    return delay(ticks, false);
}

osStatus_t osDelayUntil(uint32_t ticks)
{
    return delay(ticks, true);
}
