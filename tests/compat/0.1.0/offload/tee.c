/* SPDX-License-Identifier: Apache-2.0 */
/* An Arm S-World that has no link. */
#include <duet/arm.h>
#include <duet/arm_secure.h>

#include "generated.h"

static uint32_t on_call(uint32_t request, uint32_t argument)
{
    return request == IS_ANSWERED && argument == 0;
}

int main(void)
{
    static const duet_arm_hooks_t hooks = {.call = on_call};

    duet_arm_print("a TEE on the %s\n", duet_arm_name());
    duet_arm_run_normal(&hooks);
}
