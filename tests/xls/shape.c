/* SPDX-License-Identifier: Apache-2.0 */
/* The emulated core is the one that its board's core-isa.h describes. */
#include "harness.h"

#if !defined XCHAL_INTLEVEL4_MASK /* xls-virt's header lists only the levels that Duet uses. */
#define XCHAL_INTLEVEL4_MASK 0
#define XCHAL_INTLEVEL5_MASK 0
#endif

#define DELAY 500

CODE(nothing, "");
CODE(spin, "1: j 1b");
CODE(breakpoint, "break 1, 1");
CODE(return_from_6, "wsr a2, eps6; wsr a3, epc6; rfi 6");
CODE(only_rfi_6, "rfi 6");
/* Writes the register that is 32 further on than a2. */
CODE(far_register, "rotw 4; rotw 4; movi a2, 7; rotw -4; rotw -4");

CODE(multiply, "mull a2, a2, a3");
CODE(multiply_16, "mul16u a2, a2, a3");
CODE(divide, "quou a2, a2, a3");
CODE(loop, "loop a3, 1f; nop; 1:");
CODE(accumulate, "mula.aa.ll a2, a3");
CODE(boolean, "andb b0, b1, b2");
CODE(floating, "wsr a2, cpenable; rsync; wfr f0, a2");
CODE(floating_control, "wsr a2, cpenable; rsync; rur.fcr a2");

static uint32_t level_of(uint32_t line)
{
    static const uint32_t masks[] = {XCHAL_INTLEVEL1_MASK, XCHAL_INTLEVEL2_MASK,
                                     XCHAL_INTLEVEL3_MASK, XCHAL_INTLEVEL4_MASK,
                                     XCHAL_INTLEVEL5_MASK};
    uint32_t level = 1;

    while (level <= COUNT(masks) && !(masks[level - 1] & BIT(line))) {
        level++;
    }
    return level;
}

/* The line is pending. It must be taken at its level's vector, unless PS masks that level. */
static void check_line(uint32_t line)
{
    uint32_t level = level_of(line);

    write_sr(PS_INTLEVEL, SR_INTENABLE, BIT(line));
    run(NORMAL | level, nothing, 0, 0, 0);
    CHECK(completed());
    run(NORMAL | PS_EXCM, nothing, 0, 0, 0);
    CHECK_EQ(completed(), level <= XCHAL_EXCM_LEVEL);
    CHECK_EQ(run(NORMAL | (level - 1), nothing, 0, 0, 0)->vector,
             level == 1 ? VECTOR_KERNEL : level);
    CHECK(came_from_normal() && (level > 1 || trap.cause == CAUSE_LEVEL1));
    write_sr(PS_INTLEVEL, SR_INTENABLE, 0);
}

static void await(uint32_t line)
{
    while (!(read_sr(SECURE, SR_INTSET) & BIT(line))) {
    }
}

static void software_lines_are_on_their_levels(void)
{
    CHECK_EQ(write_sr(SECURE, SR_INTSET, ~0u), XCHAL_INTTYPE_MASK_SOFTWARE);
    for (uint32_t line = 0; line < XCHAL_NUM_INTERRUPTS; line++) {
        if (XCHAL_INTTYPE_MASK_SOFTWARE & BIT(line)) {
            check_line(line);
        }
    }
    clear_interrupts(SECURE, ~0u);
}

static void core_timers_are_on_their_levels(void)
{
    static const uint32_t lines[] = {XCHAL_TIMER0_INTERRUPT, XCHAL_TIMER1_INTERRUPT};

    for (uint32_t i = 0; i < COUNT(lines); i++) {
        write_sr(SECURE, SR_CCOMPARE0 + i, read_sr(SECURE, SR_CCOUNT) + DELAY);
        await(lines[i]);
        check_line(lines[i]);
        write_sr(SECURE, SR_CCOMPARE0 + i, 0);
    }
}

static void the_boards_lines_are_on_their_levels(void)
{
    static const uint32_t channel_lines[] = {8, 22, 23, 9, 30};

    for (uint32_t i = 0; i < COUNT(channel_lines); i++) {
        WORD(TIMER_DELAY(i)) = 1;
        await(channel_lines[i]);
        check_line(channel_lines[i]);
        WORD(TIMER_STOP(i)) = 0;
    }
    WORD(LATCH_SET) = 3;
    WORD(XS_SENDER + DOORBELL_RING) = 1;
    check_line(24);
    check_line(25);
    check_line(27);
    WORD(XS_RECEIVER + DOORBELL_PENDING) = 1;
    WORD(LATCH_CLEAR) = 3;
}

static void the_other_vectors_are_in_their_places(void)
{
    CHECK_EQ(run(NORMAL, nothing, 0, 0, 0)->vector, VECTOR_KERNEL);
    CHECK_EQ(run(NORMAL | PS_UM, nothing, 0, 0, 0)->vector, VECTOR_USER);
    CHECK_EQ(run(NORMAL | PS_EXCM, nothing, 0, 0, 0)->vector, VECTOR_DOUBLE);
    CHECK_EQ(run(NORMAL, breakpoint, 0, 0, 0)->vector, VECTOR_DEBUG);
    WORD(TIMER_DELAY(CHANNEL_GUARD)) = DELAY;
    CHECK_EQ(run(NORMAL | PS_INTLEVEL, spin, 0, 0, 0)->vector, VECTOR_NMI);
}

static void check_legal_if(bool present)
{
    CHECK_EQ(trap.cause, present ? CAUSE_SYSCALL : CAUSE_ILLEGAL);
}

static void check_register(uint32_t sr, bool present)
{
    read_sr(SECURE, sr);
    check_legal_if(present);
}

static void only_the_cores_levels_have_registers(void)
{
    for (uint32_t level = 2; level <= 7; level++) {
        check_register(SR_EPC1 + level - 1, level <= XCHAL_NMILEVEL);
        check_register(SR_EXCSAVE1 + level - 1, level <= XCHAL_NMILEVEL);
        write_sr(SECURE, SR_EPS2 + level - 2, 0);
        check_legal_if(level <= XCHAL_NMILEVEL);
    }
    run(SECURE, XCHAL_NMILEVEL >= 6 ? return_from_6 : only_rfi_6, 0, ADDRESS(nothing), 0);
    check_legal_if(XCHAL_NMILEVEL >= 6);
}

static void only_the_cores_options_are_legal(void)
{
    static const struct {
        const char *code;
        bool present;
    } instructions[] = {
        {multiply, XCHAL_HAVE_MUL32},   {multiply_16, XCHAL_HAVE_MUL16},
        {divide, XCHAL_HAVE_DIV32},     {loop, XCHAL_HAVE_LOOPS},
        {accumulate, XCHAL_HAVE_MAC16}, {boolean, XCHAL_HAVE_BOOLEANS},
        {floating, XCHAL_HAVE_FP},      {floating_control, XCHAL_HAVE_FP},
    };

    for (uint32_t i = 0; i < COUNT(instructions); i++) {
        run(SECURE, instructions[i].code, 0xff, 1, 0);
        check_legal_if(instructions[i].present);
    }
    check_register(SR_LCOUNT, XCHAL_HAVE_LOOPS);
    check_register(SR_ACCLO, XCHAL_HAVE_MAC16);
    check_register(SR_M0, XCHAL_HAVE_MAC16);
    check_register(SR_BR, XCHAL_HAVE_BOOLEANS);
    check_register(SR_CPENABLE, XCHAL_HAVE_CP);
    check_register(SR_VECBASE, XCHAL_HAVE_VECBASE);
    check_register(SR_CCOMPARE0 + 2, XCHAL_NUM_TIMERS > 2);
#ifdef XCHAL_HAVE_OCD
    check_register(SR_DDR, XCHAL_HAVE_OCD);
#endif
}

static void the_address_registers_wrap_at_their_number(void)
{
    CHECK_EQ(write_sr(SECURE, SR_WINDOWSTART, ~0u), BIT(XCHAL_NUM_AREGS / 4) - 1);
    CHECK_EQ(run(SECURE, far_register, 1, 0, 0)->a2, XCHAL_NUM_AREGS == 32 ? 7 : 1);
}

int main(void)
{
    RUN(software_lines_are_on_their_levels);
    RUN(core_timers_are_on_their_levels);
    RUN(the_boards_lines_are_on_their_levels);
    RUN(the_other_vectors_are_in_their_places);
    RUN(only_the_cores_levels_have_registers);
    RUN(only_the_cores_options_are_legal);
    RUN(the_address_registers_wrap_at_their_number);
    return 0;
}
