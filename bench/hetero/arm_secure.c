/* SPDX-License-Identifier: Apache-2.0 */
#include <duet/arm_secure.h>

#include "exchange.h"

static bool normal_has_finished;

static void on_tick(void)
{
    if (normal_has_finished && !exchange_step()) {
        duet_arm_power_off(0);
    }
}

static void on_fault(const duet_arm_fault_t *fault)
{
    (void)fault;
    duet_arm_power_off(1);
}

static uint32_t on_call(uint32_t request, uint32_t argument)
{
    (void)request;
    (void)argument;
    normal_has_finished = true;
    return 0;
}

int main(void)
{
    static const duet_arm_hooks_t hooks = {.tick = on_tick, .fault = on_fault, .call = on_call};

    if (!exchange_open()) {
        return 1;
    }
    duet_arm_run_normal(&hooks);
}
