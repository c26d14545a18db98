/* SPDX-License-Identifier: Apache-2.0 */
/* Sleeping. */
#include "internal.h"

/* Masked, from `ps`. */
static osStatus_t delay(uint32_t ticks, uint32_t ps)
{
    osStatus_t status = osOK;

    if (!duet_port_is_thread(ps)) {
        status = osErrorISR;
    } else if (!ticks) {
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
    return delay(ticks, duet_port_lock());
}

osStatus_t osDelayUntil(uint32_t ticks)
{
    uint32_t ps = duet_port_lock();

    ticks -= (uint32_t)duet_kernel.now;
    return delay(ticks > INT32_MAX ? 0 : ticks, ps);
}
