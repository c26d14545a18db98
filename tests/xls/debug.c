/* SPDX-License-Identifier: Apache-2.0 */
/* Breakpoints, ICOUNT and loops act in both worlds, whichever world set them. */
#include "harness.h"

#define DEBUGCAUSE_ICOUNT 0x1u
#define DEBUGCAUSE_IBREAK 0x2u
#define DEBUGCAUSE_DBREAK 0x4u
#define DBREAK_LOAD       BIT(30)
#define DBREAK_STORE      BIT(31)
#define DBREAK_WORD       0x3cu
#define DEBUG_LEVEL       6u

CODE(count_up, "addi a2, a2, 1; addi a2, a2, 1; addi a2, a2, 1; addi a2, a2, 1");
CODE(looped, "loop a3, 1f; addi a2, a2, 1; addi a2, a2, 1; 1:");
CODE(aim_loop, "wsr a2, lbeg; wsr a3, lend; wsr a4, lcount");
CODE(set_lcount, "wsr a3, lcount; addi a2, a2, 1; addi a2, a2, 1");

static volatile uint32_t secret;

static void check_debug_exception(uint32_t world, uint32_t debugcause)
{
    CHECK_EQ(trap.vector, VECTOR_DEBUG);
    CHECK_EQ(came_from_normal(), world == NORMAL);
    CHECK_EQ(read_sr(PS_INTLEVEL, SR_DEBUGCAUSE), debugcause);
}

static void ibreak_stops_before_the_instruction(void)
{
    FOR_BOTH_WORLDS (world) {
        for (uint32_t i = 0; i < 2; i++) {
            CHECK_EQ(run(world, count_up, 0, 0, 0)->a2, 4);
            write_sr(NORMAL, SR_IBREAKA0 + i, INSTRUCTION(count_up, 1 + i));
            write_sr(NORMAL, SR_IBREAKENABLE, BIT(i));
            CHECK_EQ(run(world, count_up, 0, 0, 0)->a2, 1 + i);
            CHECK_EQ(trap.pc, INSTRUCTION(count_up, 1 + i));
            check_debug_exception(world, DEBUGCAUSE_IBREAK);
            CHECK_EQ(run(world | DEBUG_LEVEL, count_up, 0, 0, 0)->a2, 4);
            write_sr(NORMAL, SR_IBREAKENABLE, 0);
        }
    }
}

static void dbreak_stops_before_the_access(void)
{
    FOR_BOTH_WORLDS (world) {
        uint32_t address = world == SECURE ? ADDRESS(&secret) : LOCAL_RAM;

        store(world, address, 1);
        write_sr(NORMAL, SR_DBREAKA0, address);
        write_sr(NORMAL, SR_DBREAKC0, DBREAK_STORE | DBREAK_WORD);
        store(world, address, 2);
        check_debug_exception(world, DEBUGCAUSE_DBREAK);
        CHECK_EQ(load(world, address), 1);
        store(world | DEBUG_LEVEL, address, 3);
        CHECK_EQ(WORD(address), 3);
        write_sr(NORMAL, SR_DBREAKC0, 0);

        write_sr(NORMAL, SR_DBREAKA0 + 1, address);
        write_sr(NORMAL, SR_DBREAKC0 + 1, DBREAK_LOAD | DBREAK_WORD);
        CHECK_EQ(load(world, address), 0);
        check_debug_exception(world, DEBUGCAUSE_DBREAK | BIT(8));
        write_sr(NORMAL, SR_DBREAKC0 + 1, 0);
        CHECK_EQ(load(world, address), 3);
    }
}

static void icount_steps_below_its_level(void)
{
    write_sr(NORMAL | PS_INTLEVEL, SR_ICOUNTLEVEL, 1);
    FOR_BOTH_WORLDS (world) {
        for (uint32_t steps = 0; steps <= 4; steps++) {
            write_sr(NORMAL | PS_INTLEVEL, SR_ICOUNT, ~steps);
            CHECK_EQ(run(world | 1, count_up, 0, 0, 0)->a2, 4);
            CHECK_EQ(run(world, count_up, 0, 0, 0)->a2, steps);
            CHECK_EQ(trap.pc, INSTRUCTION(count_up, steps));
            check_debug_exception(world, DEBUGCAUSE_ICOUNT);
        }
    }
    write_sr(NORMAL | PS_INTLEVEL, SR_ICOUNTLEVEL, 0);
}

static void loops_repeat_unless_excm_is_set(void)
{
    FOR_BOTH_WORLDS (world) {
        CHECK_EQ(run(world, looped, 0, 5, 0)->a2, 10);
        CHECK_EQ(run(world | PS_EXCM, looped, 0, 5, 0)->a2, 2);
    }
}

static void n_world_s_loop_end_branches_s_world(void)
{
    CHECK_EQ(run(SECURE, set_lcount, 0, 1, 0)->a2, 2);
    run(NORMAL, aim_loop, ADDRESS(count_up), INSTRUCTION(set_lcount, 2), 0);
    CHECK_EQ(run(SECURE, set_lcount, 0, 1, 0)->a2, 1 + 4);
    CHECK(!came_from_normal());
    CHECK_EQ(run(SECURE, set_lcount, 0, 0, 0)->a2, 2);
}

int main(void)
{
    RUN(ibreak_stops_before_the_instruction);
    RUN(dbreak_stops_before_the_access);
    RUN(icount_steps_below_its_level);
    RUN(loops_repeat_unless_excm_is_set);
    RUN(n_world_s_loop_end_branches_s_world);
    return 0;
}
