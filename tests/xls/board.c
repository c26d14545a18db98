/* SPDX-License-Identifier: Apache-2.0 */
/* The memories and peripherals of xls-virt that need nothing outside the emulator. */
#include "harness.h"

CODE(spin, "1: j 1b");
CODE(sleep, "waiti 0");
CODE(jump, "jx a3");
CODE(load_byte, "l8ui a2, a3, 0");
CODE(read_twice, "l32i a2, a4, 0; l32i a3, a4, 0");

static uint32_t raised_lines(void)
{
    return read_sr(SECURE | PS_INTLEVEL, SR_INTSET);
}

/* The line is the only one up, is masked at its level and is taken just below. */
static void check_line(uint32_t line, uint32_t level)
{
    CHECK_EQ(raised_lines(), BIT(line));
    write_sr(PS_INTLEVEL, SR_INTENABLE, BIT(line));
    load(NORMAL | level, NORMAL_RAM);
    CHECK(completed());
    CHECK_EQ(run(NORMAL | (level - 1), spin, 0, 0, 0)->vector, level == 1 ? VECTOR_KERNEL : level);
    write_sr(PS_INTLEVEL, SR_INTENABLE, 0);
}

static void memories_have_their_sizes(void)
{
    static const struct {
        uint32_t ps, base, size;
        bool writable;
    } memories[] = {
        {SECURE, SECURE_RAM, 0x80000, true},     {NORMAL, GUEST_STORE, 0x100000, false},
        {NORMAL, NORMAL_RAM, 0x80000, true},     {NORMAL, LOCAL_RAM, 0x10000, true},
        {NORMAL, NORMAL_WINDOW, 0x100000, true},
    };

    for (uint32_t i = 0; i < COUNT(memories); i++) {
        uint32_t last = memories[i].base + memories[i].size - 4;

        store(memories[i].ps, last, 0x1234);
        CHECK_EQ(load(memories[i].ps, last), memories[i].writable ? 0x1234 : ~0u);
        load(memories[i].ps, last + 4);
        CHECK_EQ(trap.cause, CAUSE_DATA_BUS);
    }
    store(SECURE, SECURE_RAM - 4, 1);
    CHECK_EQ(load(SECURE, SECURE_RAM - 4), 0);
    load(SECURE, SECURE_WINDOW);
    CHECK_EQ(trap.cause, CAUSE_DATA_BUS);
}

static void bad_accesses_trap(void)
{
    const uint32_t local_ram_end = LOCAL_RAM + 0x10000;

    CHECK_EQ(run(SECURE, load_byte, 0, TIMER, 0)->cause, CAUSE_DATA_BUS);
    CHECK_EQ(run(NORMAL, jump, 0, NORMAL_CONSOLE, 0)->cause, CAUSE_FETCH_BUS);
    /* A three-byte instruction that starts in the last byte of a memory. */
    WORD(local_ram_end - 4) = 0;
    CHECK_EQ(run(NORMAL, jump, 0, local_ram_end - 1, 0)->cause, CAUSE_FETCH_BUS);
    CHECK_EQ(trap.address, local_ram_end);
    load(NORMAL, NORMAL_RAM + 1);
    CHECK_EQ(trap.cause, CAUSE_UNALIGNED);
}

static void software_lines_have_their_levels(void)
{
    static const uint32_t lines[] = {7, 28, 29, 11};

    for (uint32_t i = 0; i < COUNT(lines); i++) {
        write_sr(NORMAL, SR_INTSET, BIT(lines[i]));
        check_line(lines[i], lines[i] == 11 ? 3 : 1);
        clear_interrupts(NORMAL, BIT(lines[i]));
    }
}

static void timer_channels_hold_their_lines_until_stopped(void)
{
    static const uint32_t lines[] = {8, 22, 23, 9, 30};

    for (uint32_t channel = 0; channel < COUNT(lines); channel++) {
        WORD(TIMER_COMPARE(channel)) = WORD(TIMER_COUNT_LO) - 1;
        clear_interrupts(NORMAL, ~0u);
        check_line(lines[channel], channel < 3 ? 2 : 3);
        CHECK_EQ(WORD(TIMER_STOP(channel)), 1);
        WORD(TIMER_STOP(channel)) = 0;
        CHECK_EQ(WORD(TIMER_STOP(channel)), 0);
        CHECK_EQ(raised_lines(), 0);
    }
}

static void arming_lowers_the_line_and_stopping_disarms(void)
{
    WORD(TIMER_DELAY(0)) = 0;
    WORD(TIMER_DELAY(0)) = 1000;
    CHECK_EQ(raised_lines(), 0);
    WORD(TIMER_STOP(0)) = 0;
    WORD(TIMER_DELAY(CHANNEL_GUARD)) = 2000;
    run(NORMAL, spin, 0, 0, 0);
    CHECK_EQ(raised_lines(), 0);
}

static void both_nmi_channels_fire(void)
{
    for (uint32_t channel = CHANNEL_GUARD; channel <= CHANNEL_GUARD + 1; channel++) {
        WORD(TIMER_DELAY(channel)) = 100;
        CHECK_EQ(run(NORMAL, spin, 0, 0, 0)->vector, VECTOR_NMI);
        CHECK_EQ(raised_lines(), 0);
    }
}

static void the_count_carries_and_compare_wraps(void)
{
    CHECK_EQ(WORD(TIMER_COUNT_HI), 0);
    run(SECURE, read_twice, 0, 0, TIMER_COUNT_LO);
    CHECK_EQ(trap.a3 - trap.a2, 1);
    for (uint32_t i = 1; i <= 3; i++) {
        WORD(TIMER_COMPARE(CHANNEL_GUARD)) = i * 0x60000000;
        run(SECURE, sleep, 0, 0, 0);
        CHECK(WORD(TIMER_COUNT_LO) - i * 0x60000000 < 100);
    }
    CHECK_EQ(WORD(TIMER_COUNT_HI), 1);
}

static void latch_bits_are_independent(void)
{
    WORD(LATCH_SET) = BIT(0);
    check_line(24, 2);
    WORD(LATCH_SET) = BIT(1);
    CHECK_EQ(WORD(LATCH_SET), BIT(0) | BIT(1));
    WORD(LATCH_CLEAR) = BIT(0);
    check_line(27, 3);
    WORD(LATCH_CLEAR) = BIT(1);
    CHECK_EQ(raised_lines(), 0);
}

static void n_world_rings_the_doorbell_and_only_s_world_clears_it(void)
{
    store(NORMAL, XS_SENDER + DOORBELL_RING, 1);
    store(NORMAL, XS_SENDER + DOORBELL_PENDING, 1);
    check_line(25, 2);
    CHECK_EQ(WORD(XS_RECEIVER + DOORBELL_PENDING), 1);
    WORD(XS_RECEIVER + DOORBELL_PENDING) = 1;
    CHECK_EQ(raised_lines(), 0);
}

static void ringing_with_no_peer_does_nothing(void)
{
    WORD(AS_DOORBELL + DOORBELL_RING) = 1;
    WORD(AN_DOORBELL + DOORBELL_RING) = 1;
    CHECK_EQ(raised_lines(), 0);
}

static void every_random_bit_takes_both_values(void)
{
    uint32_t ones = 0;
    uint32_t zeros = 0;

    for (uint32_t i = 0; i < 128; i++) {
        uint32_t value = WORD(RANDOM);

        ones |= value;
        zeros |= ~value;
    }
    CHECK_EQ(ones & zeros, ~0u);
}

int main(void)
{
    RUN(memories_have_their_sizes);
    RUN(bad_accesses_trap);
    RUN(software_lines_have_their_levels);
    RUN(timer_channels_hold_their_lines_until_stopped);
    RUN(arming_lowers_the_line_and_stopping_disarms);
    RUN(both_nmi_channels_fire);
    RUN(the_count_carries_and_compare_wraps);
    RUN(latch_bits_are_independent);
    RUN(n_world_rings_the_doorbell_and_only_s_world_clears_it);
    RUN(ringing_with_no_peer_does_nothing);
    RUN(every_random_bit_takes_both_values);
    return 0;
}
