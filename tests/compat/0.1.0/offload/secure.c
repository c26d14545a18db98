/* SPDX-License-Identifier: Apache-2.0 */
#include <duet/arm.h>
#include <duet/arm_secure.h>

#include "question.h"

static uint32_t on_call(uint32_t request, uint32_t argument)
{
    return request == IS_ANSWERED && argument == 0 && question_is_answered();
}

static void on_exit(uint32_t status)
{
    duet_arm_print("AN ended with %u\n", (unsigned)status);
    duet_arm_power_off(status);
}

int main(void)
{
    static const duet_arm_hooks_t hooks = {.call = on_call, .exit = on_exit};

    if (!question_ask()) {
        duet_arm_power_off(1);
    }
    duet_arm_run_normal(&hooks);
}
