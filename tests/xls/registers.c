/* SPDX-License-Identifier: Apache-2.0 */
/* One register set for both worlds, and how much of it N-World can write. */
#include "harness.h"

CODE(nothing, "");
CODE(write_ps, "wsr a2, ps; rsr a2, ps");
CODE(host_exit, "movi a2, 1; movi a3, 1; simcall");
CODE(invalidate_tlb, "idtlb a2");

static void check_shared(uint32_t sr, uint32_t mask)
{
    const uint32_t secure_value = 0x5a5a5a5a & mask;
    const uint32_t normal_value = 0xa5a5a5a5 & mask;

    write_sr(SECURE | PS_INTLEVEL, sr, secure_value);
    CHECK_EQ(read_sr(NORMAL | PS_INTLEVEL, sr), secure_value);
    write_sr(NORMAL | PS_INTLEVEL, sr, normal_value);
    CHECK_EQ(read_sr(SECURE | PS_INTLEVEL, sr), normal_value);
    write_sr(SECURE | PS_INTLEVEL, sr, 0);
}

static void special_registers_are_shared_and_writable(void)
{
    static const struct {
        uint32_t first, count, mask;
    } registers[] = {
        {SR_LBEG, 2, ~0u},          {SR_SAR, 1, 0x3f},        {SR_BR, 1, 0xffff},
        {SR_SCOMPARE1, 1, ~0u},     {SR_ACCLO, 1, ~0u},       {SR_M0, 4, ~0u},
        {SR_IBREAKENABLE, 1, 3},    {SR_IBREAKA0, 2, ~0u},    {SR_DBREAKA0, 2, ~0u},
        {SR_DBREAKC0, 2, 3u << 30}, {SR_EPC1 + 1, 2, ~0u},    {SR_EPC1 + 4, 3, ~0u},
        {SR_DEPC, 1, ~0u},          {SR_EPS2, 2, 0x1fff},     {SR_EPS2 + 3, 3, 0x1fff},
        {SR_EXCSAVE1, 7, ~0u},      {SR_CPENABLE, 1, 0xff},   {SR_INTENABLE, 1, 0x7fffffff},
        {SR_ICOUNT, 1, ~0u},        {SR_ICOUNTLEVEL, 1, 0xf}, {SR_EXCVADDR, 1, ~0u},
        {SR_CCOMPARE0, 3, ~0u},     {SR_MISC0, 2, ~0u},
    };
    /* The harness overwrites these between two runs. */
    static const uint32_t transient[] = {SR_LCOUNT, SR_EPC1, SR_EPC1 + 3, SR_EPS2 + 2, SR_EXCCAUSE};

    for (uint32_t i = 0; i < COUNT(registers); i++) {
        for (uint32_t n = 0; n < registers[i].count; n++) {
            check_shared(registers[i].first + n, registers[i].mask);
        }
    }
    for (uint32_t i = 0; i < COUNT(transient); i++) {
        CHECK_EQ(write_sr(NORMAL, transient[i], 0x25), 0x25);
    }
}

static void n_world_can_move_ccount_but_not_the_secure_timer(void)
{
    uint32_t before = WORD(TIMER_COUNT_LO);

    CHECK_EQ(write_sr(NORMAL, SR_CCOUNT, 0x70000000), 0x70000001);
    CHECK_EQ(read_sr(SECURE, SR_CCOUNT) >> 16, 0x7000);
    CHECK(WORD(TIMER_COUNT_LO) - before < 1000);
}

static void n_world_can_forge_and_clear_only_what_software_can(void)
{
    const uint32_t software = BIT(7) | BIT(11) | BIT(28) | BIT(29);

    WORD(LATCH_SET) = 1;
    CHECK_EQ(write_sr(NORMAL, SR_INTSET, ~0u), software | BIT(24));
    clear_interrupts(NORMAL, ~0u);
    CHECK_EQ(read_sr(SECURE, SR_INTSET), BIT(24));
    WORD(LATCH_CLEAR) = 1;
}

static void n_world_has_ring_0_and_can_drop_to_ring_1(void)
{
    FOR_BOTH_WORLDS (world) {
        CHECK_EQ(run(world, write_ps, PS_RING1, 0, 0)->cause, CAUSE_PRIVILEGED);
        CHECK_EQ(trap.pc, INSTRUCTION(write_ps, 1));
        CHECK_EQ(trap.ps & PS_RING1, PS_RING1);
        CHECK_EQ(came_from_normal(), world == NORMAL);
    }
}

static void every_syscall_number_reaches_s_world_with_its_registers(void)
{
    static const uint32_t numbers[] = {0, 0x736d3000, 0x736d30ff, 0x736d3100, 0x736d31ff, ~0u};

    for (uint32_t i = 0; i < COUNT(numbers); i++) {
        run(NORMAL, nothing, numbers[i], ~i, 0);
        CHECK(completed() && came_from_normal());
        CHECK_EQ(trap.a2, numbers[i]);
        CHECK_EQ(trap.a3, ~i);
    }
}

static void there_is_an_mpu_and_no_mmu(void)
{
    CHECK_EQ(read_sr(SECURE, SR_MPUCFG), 32);
    read_sr(SECURE, SR_PTEVADDR);
    CHECK_EQ(trap.cause, CAUSE_ILLEGAL);
    CHECK_EQ(run(SECURE, invalidate_tlb, 0, 0, 0)->cause, CAUSE_ILLEGAL);
}

static void simcall_does_not_reach_the_host(void)
{
    FOR_BOTH_WORLDS (world) {
        run(world, host_exit, 0, 0, 0);
        CHECK(completed());
    }
}

int main(void)
{
    RUN(special_registers_are_shared_and_writable);
    RUN(n_world_can_move_ccount_but_not_the_secure_timer);
    RUN(n_world_can_forge_and_clear_only_what_software_can);
    RUN(n_world_has_ring_0_and_can_drop_to_ring_1);
    RUN(every_syscall_number_reaches_s_world_with_its_registers);
    RUN(there_is_an_mpu_and_no_mmu);
    RUN(simcall_does_not_reach_the_host);
    return 0;
}
