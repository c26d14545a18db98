/* SPDX-License-Identifier: Apache-2.0 */
/* A guest that keeps its work in the FPU, loops and MAC16, through preemptions and SSCs. */
#include "arch/xtensa/registers.h"
#include "exercise.h"
#include "host.h"

int main(void)
{
    SR_WRITE(SR_CPENABLE, 1);
    for (uint32_t step = 1; step <= 8; step++) {
        EXPECT(exercise_holds(step, 30000, 0));
        EXPECT(exercise_holds(step, 200, SSC_CHURN));
    }
    EXPECT_EQ(SR_READ(SR_CPENABLE), 1);
    return 0;
}
