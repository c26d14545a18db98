/* SPDX-License-Identifier: Apache-2.0 */
/* AS as a TEE: it has no link, and keeps a secret where a dual-OS has its secure window. */
#include <duet/arm.h>
#include <duet/arm_secure.h>

#include "memory_map.h"
#include "vault.h"

#define SECRET_PLACE (*(volatile uint32_t *)SECURE_WINDOW)

static uint32_t on_call(uint32_t request, uint32_t argument)
{
    (void)argument;
    return request == CALL_SECRET_IS_INTACT && SECRET_PLACE == VAULT_SECRET;
}

static void on_fault(const duet_arm_fault_t *fault)
{
    duet_arm_print("AN crashed at instruction 0x%08x\n", (unsigned)fault->pc);
    duet_arm_power_off(1);
}

int main(void)
{
    static const duet_arm_hooks_t hooks = {.call = on_call, .fault = on_fault};

    SECRET_PLACE = VAULT_SECRET;
    duet_arm_print("%s S-World: a TEE, with a secret in the secure window\n", duet_arm_name());
    duet_arm_run_normal(&hooks);
}
