/* SPDX-License-Identifier: Apache-2.0 */
/* Secure code that the model reports. test_outside.py checks the lines. */
#include "harness.h"

CODE(arrived, "nop");
CODE(by_rfi, "wsr a2, ps; wsr a3, epc3; wsr a4, eps3; rfi 3");
CODE(touch_a4, "or a4, a4, a4");

__asm__(".pushsection .window_vectors, \"ax\"; syscall; .popsection");

static void rfi_follows_eps_when_pnsm_disagrees(void)
{
    run(SECURE, by_rfi, 0, ADDRESS(arrived), NORMAL);
    CHECK(completed() && came_from_normal());
    run(SECURE, by_rfi, PS_PNSM, ADDRESS(arrived), SECURE);
    CHECK(completed() && !came_from_normal());
}

static void secure_window_exception_runs_normal_memory_in_s_world(void)
{
    write_sr(SECURE, SR_WINDOWSTART, 0x7);
    CHECK_EQ(run(SECURE | PS_WOE, touch_a4, 0, 0, 0)->pc, WINDOW_VECBASE);
    CHECK(completed() && !came_from_normal());
}

int main(void)
{
    RUN(rfi_follows_eps_when_pnsm_disagrees);
    RUN(secure_window_exception_runs_normal_memory_in_s_world);
    return 0;
}
