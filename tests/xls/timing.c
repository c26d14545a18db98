/* SPDX-License-Identifier: Apache-2.0 */
/* CCOUNT counts instructions, and a timer interrupt lands on the exact one. */
#include "harness.h"

/* 13 instructions, among them those for which QEMU ends, restarts or leaves a block. */
#define MIXTURE                                                                                \
    "movi a5, 1; quou a5, a5, a5; l32i a5, a4, 4; rsr a5, ccount; rsil a5, 0; beq a5, a5, 1f;" \
    "1: j 2f; 2: s32i a5, a4, 8; isync; wsr a5, sar; rsr a5, interrupt; wsr a5, lbeg; nop;"
#define MIXTURE_LENGTH 13u
#define PATH           MIXTURE MIXTURE MIXTURE
#define PATH_LENGTH    (3 * MIXTURE_LENGTH)

/* a4 points to a device that both worlds may use. */
CODE(measure, "rsr a2, ccount;" PATH "rsr a3, ccount");
CODE(measure_loop, "rsr a2, ccount; loop a3, 1f; nop; nop; 1: rsr a3, ccount");
CODE(measure_trap, "movi a5, 0; rsr a2, ccount; quou a5, a5, a5; nop; nop");
CODE(measure_fault, "rsr a2, ccount; l32i a5, a3, 0; nop; nop");
CODE(compare_then_path, "rsr a2, ccount; add a3, a3, a2; wsr a3, ccompare0;" PATH);
CODE(delay_then_path, "s32i a3, a2, 0;" PATH);
/* Arms a secure timer, then enters the path in N-World by its third instruction. */
CODE(delay_then_enter, "s32i a3, a2, 0; nop; rfi 3");
CODE(path, PATH);
CODE(sleep, "rsr a2, ccount; add a3, a3, a2; wsr a3, ccompare0; waiti 0");
CODE(mask_and_spin, "movi a2, 0; wsr a2, intenable; movi a2, 0x1f; wsr a2, ps; 1: j 1b");
CODE(mask_and_sleep, "movi a2, 0; wsr a2, intenable; waiti 15");

static void ccount_counts_one_per_instruction(void)
{
    FOR_BOTH_WORLDS (world) {
        run(world, measure, 0, 0, XS_SENDER);
        CHECK_EQ(trap.a3 - trap.a2, PATH_LENGTH + 1);
        CHECK_EQ(trap.ccount - trap.a3, 2); /* the syscall and the vector's rsr */
        run(world, measure_loop, 0, 100000, 0);
        CHECK_EQ(trap.a3 - trap.a2, 2 * 100000 + 2);
    }
}

static void what_follows_a_trap_is_not_counted(void)
{
    CHECK_EQ(run(NORMAL, measure_trap, 0, 0, 0)->cause, CAUSE_DIVIDE);
    CHECK_EQ(trap.ccount - trap.a2, 2);
    CHECK_EQ(run(NORMAL, measure_fault, 0, SECURE_RAM, 0)->cause, CAUSE_LOAD_PROHIBITED);
    CHECK_EQ(trap.ccount - trap.a2, 1);
}

static void ccompare_lands_on_each_instruction(void)
{
    write_sr(SECURE, SR_INTENABLE, BIT(6));
    FOR_BOTH_WORLDS (world) {
        for (uint32_t delay = 3; delay <= PATH_LENGTH + 2; delay++) {
            CHECK_EQ(run(world, compare_then_path, 0, delay, XS_SENDER)->cause, CAUSE_LEVEL1);
            CHECK_EQ(trap.pc, INSTRUCTION(compare_then_path, 1 + delay));
            CHECK_EQ(trap.ccount - trap.a2, delay + 1);
            write_sr(PS_INTLEVEL, SR_CCOMPARE0, 0);
        }
    }
}

static void the_secure_timer_lands_on_each_instruction(void)
{
    static const struct {
        uint32_t channel, vector;
    } sources[] = {{0, 2}, {3, 3}, {CHANNEL_GUARD, VECTOR_NMI}};

    write_sr(SECURE, SR_INTENABLE, BIT(8) | BIT(9));
    for (uint32_t i = 0; i < COUNT(sources); i++) {
        uint32_t channel = sources[i].channel;

        for (uint32_t n = 0; n <= PATH_LENGTH; n++) {
            run(SECURE, delay_then_path, TIMER_DELAY(channel), n, XS_SENDER);
            WORD(TIMER_STOP(channel)) = 0;
            CHECK_EQ(trap.vector, sources[i].vector);
            CHECK_EQ(trap.pc, INSTRUCTION(delay_then_path, 1 + n));

            write_sr(SECURE, SR_EPS2 + 1, NORMAL);
            write_sr(SECURE, SR_EPC1 + 2, ADDRESS(path));
            run(SECURE | PS_PNSM, delay_then_enter, TIMER_DELAY(channel), n + 2, XS_SENDER);
            WORD(TIMER_STOP(channel)) = 0;
            CHECK(trap.vector == sources[i].vector && came_from_normal());
            CHECK_EQ(trap.pc, INSTRUCTION(path, n));
        }
    }
}

static void waiti_wakes_at_the_exact_count(void)
{
    write_sr(SECURE, SR_INTENABLE, BIT(6));
    for (uint32_t delay = 4; delay < 4000000; delay += 1 + delay / 8) {
        CHECK_EQ(run(NORMAL, sleep, 0, delay, 0)->pc, INSTRUCTION(sleep, 4));
        CHECK_EQ(trap.ccount - trap.a2, delay + 1);
        write_sr(PS_INTLEVEL, SR_CCOMPARE0, 0);
    }
}

static void n_world_can_mask_everything_but_the_nmi(void)
{
    static const char *const guests[] = {mask_and_spin, mask_and_sleep};

    for (uint32_t i = 0; i < COUNT(guests); i++) {
        write_sr(SECURE, SR_INTENABLE, BIT(8) | BIT(9));
        WORD(TIMER_DELAY(0)) = 200;
        WORD(TIMER_DELAY(3)) = 200;
        WORD(TIMER_DELAY(CHANNEL_GUARD)) = 1000;
        CHECK_EQ(run(NORMAL, guests[i], 0, 0, 0)->vector, VECTOR_NMI);
        CHECK(came_from_normal());
        CHECK_EQ(read_sr(SECURE, SR_INTSET), BIT(8) | BIT(9));
        WORD(TIMER_STOP(0)) = 0;
        WORD(TIMER_STOP(3)) = 0;
    }
}

int main(void)
{
    RUN(ccount_counts_one_per_instruction);
    RUN(what_follows_a_trap_is_not_counted);
    RUN(ccompare_lands_on_each_instruction);
    RUN(the_secure_timer_lands_on_each_instruction);
    RUN(waiti_wakes_at_the_exact_count);
    RUN(n_world_can_mask_everything_but_the_nmi);
    return 0;
}
