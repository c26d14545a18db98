/* SPDX-License-Identifier: Apache-2.0 */
#include <duet/arm.h>
#include <duet/arm_normal.h>

#include "question.h"

int main(void)
{
    uint32_t state = duet_arm_lock();

    if (duet_arm_restarts() || !question_ask()) {
        return 1;
    }
    while (!question_is_answered()) {
        duet_arm_wait();
    }
    duet_arm_unlock(state);
    while (!duet_arm_call_secure(IS_ANSWERED, 0)) {
    }
    return 0;
}
