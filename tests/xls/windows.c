/* SPDX-License-Identifier: Apache-2.0 */
/* Window exceptions stay in N-World, at vectors in normal RAM. */
#include "harness.h"

/* Each vector reports PS in a2 and traps, unless MISC0 asks it to return. */
__asm__(".pushsection .window_vectors, \"ax\"; .begin no-transform;"
        ".irp n, 0, 1, 2, 3, 4, 5; .org 0x40 * \\n;"
        "rsr a2, misc0; bnez a2, 1f; rsr a2, ps; syscall; 1: rfwo;"
        ".endr; .end no-transform; .popsection");

#define VECTOR_SYSCALL(n) (WINDOW_VECBASE + 0x40 * (n) + 9)

/* These take WINDOWSTART from a2 and a return address from a3, and then turn windows on with a4. */
CODE(overflow, "wsr a2, windowstart; wsr a4, ps; or a4, a4, a4");
CODE(underflow, "wsr a2, windowstart; or a0, a3, a3; wsr a4, ps; retw");
CODE(first_window, "movi a2, 0; wsr a2, windowbase");

static void run_windowed(const char *code, uint32_t windowstart, uint32_t return_address)
{
    run(SECURE, first_window, 0, 0, 0);
    run(NORMAL | PS_PNSM, code, windowstart, return_address, PS_WOE);
    CHECK(completed() && came_from_normal());
}

static void all_six_vectors_run_in_n_world(void)
{
    for (uint32_t size = 1; size <= 3; size++) {
        run_windowed(overflow, BIT(0) | BIT(1) | BIT(1 + size), 0);
        CHECK_EQ(trap.pc, VECTOR_SYSCALL(2 * (size - 1)));
        CHECK_EQ(trap.a2 & (PS_NSM | PS_PNSM | PS_EXCM), PS_NSM | PS_PNSM | PS_EXCM);

        run_windowed(underflow, BIT(0), size << 30);
        CHECK_EQ(trap.pc, VECTOR_SYSCALL(2 * (size - 1) + 1));
        CHECK_EQ(trap.a2 & (PS_NSM | PS_PNSM | PS_EXCM), PS_NSM | PS_PNSM | PS_EXCM);
    }
}

static void the_vectors_do_not_follow_vecbase(void)
{
    write_sr(SECURE, SR_VECBASE, SECOND_VECBASE);
    run_windowed(overflow, 0x7, 0);
    CHECK_EQ(trap.pc, VECTOR_SYSCALL(0));
}

static void the_return_stays_in_n_world(void)
{
    write_sr(SECURE, SR_MISC0, 1);
    run_windowed(overflow, 0x7, 0);
    CHECK_EQ(trap.pc, INSTRUCTION(overflow, 3));
    CHECK_EQ(read_sr(SECURE, SR_WINDOWSTART), 0x5);
}

int main(void)
{
    RUN(all_six_vectors_run_in_n_world);
    RUN(the_vectors_do_not_follow_vecbase);
    RUN(the_return_stays_in_n_world);
    return 0;
}
