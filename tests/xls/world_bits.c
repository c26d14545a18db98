/* SPDX-License-Identifier: Apache-2.0 */
/* PS.NSM and PS.PNSM: reset, entry and the returns. */
#include "harness.h"

CODE(read_ps, "rsr a2, ps");
CODE(write_ps, "wsr a2, ps; rsr a2, ps");
CODE(exchange_ps, "xsr a2, ps; rsr a2, ps");
CODE(illegal, "ill");
CODE(breakpoint, "break 1, 1");
CODE(spin, "1: j 1b");
/* These return to a3 with a2 as the live PS and, for rfi, a4 as EPS3. */
CODE(by_rfe, "wsr a2, ps; wsr a3, epc1; rfe");
CODE(by_rfde, "wsr a2, ps; wsr a3, depc; rfde");
CODE(by_rfwo, "wsr a2, ps; wsr a3, epc1; rfwo");
CODE(by_rfwu, "wsr a2, ps; wsr a3, epc1; rfwu");
CODE(by_rfi, "wsr a2, ps; wsr a3, epc3; wsr a4, eps3; rfi 3");

static uint32_t ps_after(uint32_t world, const char *code, uint32_t live_ps, uint32_t eps)
{
    run(world, code, live_ps, ADDRESS(read_ps), eps);
    CHECK(completed());
    CHECK_EQ(came_from_normal(), (trap.a2 & PS_NSM) != 0);
    return trap.a2;
}

static void reset_starts_in_s_world(void)
{
    CHECK_EQ(reset_ps, PS_EXCM | PS_INTLEVEL);
    CHECK_EQ(read_sr(SECURE, SR_VECBASE), RESET_VECBASE);
}

static void no_write_to_ps_changes_the_world(void)
{
    FOR_BOTH_WORLDS (world) {
        CHECK_EQ(run(world, read_ps, 0, 0, 0)->a2, world);
        CHECK_EQ(ps_after(world, write_ps, (world ^ PS_NSM) | 2, 0), world | 2);
        CHECK_EQ(ps_after(world, exchange_ps, (world ^ PS_NSM) | 2, 0), world | 2);
    }
}

static void only_s_world_clears_pnsm(void)
{
    FOR_BOTH_WORLDS (world) {
        uint32_t kept = world == NORMAL ? NORMAL | PS_PNSM : SECURE;

        CHECK_EQ(ps_after(world, write_ps, PS_PNSM, 0), world | PS_PNSM);
        CHECK_EQ(ps_after(world | PS_PNSM, write_ps, 0, 0), kept);
        CHECK_EQ(ps_after(world | PS_PNSM, exchange_ps, 0, 0), kept);
    }
}

static void rfe_and_rfde_leave_s_world_only_if_pnsm_is_set(void)
{
    CHECK_EQ(ps_after(SECURE, by_rfe, PS_EXCM, 0), SECURE);
    CHECK_EQ(ps_after(SECURE, by_rfe, PS_EXCM | PS_PNSM, 0), NORMAL | PS_PNSM);
    CHECK_EQ(ps_after(SECURE, by_rfde, PS_EXCM, 0), SECURE | PS_EXCM);
    CHECK_EQ(ps_after(SECURE, by_rfde, PS_EXCM | PS_PNSM, 0), NORMAL | PS_EXCM | PS_PNSM);
}

static void rfi_restores_the_whole_ps(void)
{
    CHECK_EQ(ps_after(SECURE, by_rfi, 3, PS_PNSM | PS_UM | 1), PS_PNSM | PS_UM | 1);
    CHECK_EQ(ps_after(SECURE, by_rfi, PS_PNSM | 3, NORMAL | PS_UM | 1), NORMAL | PS_UM | 1);
}

static void no_return_leaves_n_world_or_clears_pnsm(void)
{
    CHECK_EQ(ps_after(NORMAL | PS_PNSM, by_rfe, PS_EXCM, 0), NORMAL | PS_PNSM);
    CHECK_EQ(ps_after(NORMAL | PS_PNSM, by_rfde, PS_EXCM, 0), NORMAL | PS_PNSM | PS_EXCM);
    CHECK_EQ(ps_after(NORMAL | PS_PNSM, by_rfi, 3, 1), NORMAL | PS_PNSM | 1);
    CHECK_EQ(ps_after(NORMAL | PS_PNSM, by_rfwo, PS_EXCM, 0), NORMAL | PS_PNSM);
    CHECK_EQ(ps_after(NORMAL | PS_PNSM, by_rfwu, PS_EXCM, 0), NORMAL | PS_PNSM);
}

static void a_window_return_does_not_leave_s_world(void)
{
    CHECK_EQ(ps_after(SECURE, by_rfwo, PS_EXCM | PS_PNSM, 0), PS_PNSM);
    CHECK_EQ(ps_after(SECURE, by_rfwu, PS_EXCM | PS_PNSM, 0), PS_PNSM);
}

/* The code starts with the wrong PNSM, so an entry that left it alone would show. */
static void check_entry(uint32_t ps, const char *code, uint32_t vector)
{
    uint32_t pnsm = ps & PS_NSM ? PS_PNSM : 0;

    run(ps | (pnsm ^ PS_PNSM), code, 0, 0, 0);
    CHECK_EQ(trap.vector, vector);
    CHECK_EQ(trap.pc, ADDRESS(code));
    CHECK_EQ(trap.ps & (PS_NSM | PS_PNSM | PS_EXCM), pnsm | PS_EXCM);
    if (vector <= VECTOR_NMI) {
        CHECK_EQ(trap.eps, ps | (pnsm ^ PS_PNSM));
    }
}

static void exceptions_enter_s_world(void)
{
    FOR_BOTH_WORLDS (world) {
        check_entry(world, illegal, VECTOR_KERNEL);
        check_entry(world | PS_UM, illegal, VECTOR_USER);
        check_entry(world | PS_EXCM, illegal, VECTOR_DOUBLE);
        check_entry(world, breakpoint, VECTOR_DEBUG);
    }
}

static void interrupts_enter_s_world(void)
{
    /* Each source fires once the code is spinning. Nothing on the board drives level 4. */
    const uint32_t delay = 500;

    write_sr(SECURE, SR_INTENABLE, BIT(6) | BIT(8) | BIT(10) | BIT(13));
    FOR_BOTH_WORLDS (world) {
        static const uint32_t compare_vector[] = {VECTOR_KERNEL, 3, 5};

        for (uint32_t i = 0; i < COUNT(compare_vector); i++) {
            write_sr(SECURE, SR_CCOMPARE0 + i, read_sr(SECURE, SR_CCOUNT) + delay);
            check_entry(world, spin, compare_vector[i]);
            write_sr(PS_INTLEVEL, SR_CCOMPARE0 + i, 0);
        }
        WORD(TIMER_DELAY(0)) = delay;
        check_entry(world, spin, 2);
        WORD(TIMER_STOP(0)) = 0;
        WORD(TIMER_DELAY(CHANNEL_GUARD)) = delay;
        check_entry(world, spin, VECTOR_NMI);
    }
}

int main(void)
{
    RUN(reset_starts_in_s_world);
    RUN(no_write_to_ps_changes_the_world);
    RUN(only_s_world_clears_pnsm);
    RUN(rfe_and_rfde_leave_s_world_only_if_pnsm_is_set);
    RUN(rfi_restores_the_whole_ps);
    RUN(no_return_leaves_n_world_or_clears_pnsm);
    RUN(a_window_return_does_not_leave_s_world);
    RUN(exceptions_enter_s_world);
    RUN(interrupts_enter_s_world);
    return 0;
}
