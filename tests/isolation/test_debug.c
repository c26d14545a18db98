/* SPDX-License-Identifier: Apache-2.0 */
/* The guest turns the core's debug features on S-World. test_sweep.c does so with ICOUNT. */
#include "rig.h"

#define ON_ANY_ACCESS 0xc0000000U /* to any of 64 bytes */

enum {
    UNUSED_ADDRESS = DUET_RAM_BASE + DUET_RAM_SIZE - 64
};

extern const char duet_cpu[], duet_forward_end[];

struct breakpoints {
    uint32_t code, data;
};

static void arm(struct breakpoints at, uint32_t unit)
{
    guest_before.special[PS] = unit ? PS_UM : 0;
    guest_before.special[IBREAKA0 + unit] = at.code;
    guest_before.special[IBREAKENABLE] = 1U << unit;
    guest_before.special[DBREAKA0 + unit] = at.data & ~63U;
    guest_before.special[DBREAKC0 + unit] = ON_ANY_ACCESS;
}

/* Returns how long it took, which the guest could measure too. */
static uint32_t timed_play(void)
{
    uint32_t start = duet_time_count();
    int outcome = play();
    uint32_t duration = duet_time_count() - start;

    CHECK_EQ(outcome, DUET_NS_IDLE);
    check_state();
    return duration;
}

static uint32_t call(struct breakpoints at, uint32_t unit)
{
    prepare_ssc(SSC_VISIT);
    arm(at, unit);
    expect_ssc(guest_syscall, SERVED);
    return timed_play();
}

static uint32_t trap(struct breakpoints at, uint32_t unit)
{
    prepare(guest_trap);
    arm(at, unit);
    expect_vector(ENDED_IN_EXCEPTION, CAUSE_ILLEGAL, guest_trap);
    return timed_play();
}

static uint32_t forward(struct breakpoints at, uint32_t unit)
{
    prepare(guest_trap);
    guest_before.special[INTERRUPT] = 1 << LOW_SOFTWARE_LINE;
    guest_before.special[INTENABLE] |= 1 << LOW_SOFTWARE_LINE;
    arm(at, unit);
    expect_vector(ENDED_IN_INTERRUPT, CAUSE_LEVEL1_INTERRUPT, guest_trap);
    return timed_play();
}

static uint32_t be_preempted(struct breakpoints at, uint32_t unit)
{
    prepare(guest_wait);
    guest_before.a[12] = 500;
    arm(at, unit);
    expect_no_change();
    expected.a[12] = 0;
    timer_start(unit ? &level3 : &level2, 1000, 0, wake_worker);
    return timed_play();
}

static uint32_t (*const crossings[])(struct breakpoints, uint32_t) = {call, trap, forward,
                                                                      be_preempted};

/* If one of these fired, the time that it took would tell which addresses secure code touches. */
static void breakpoints_on_secrets_never_fire(void)
{
    const struct breakpoints nowhere = {UNUSED_ADDRESS, UNUSED_ADDRESS};
    const struct breakpoints secrets[] = {
        {ADDRESS(witness_midway), UNUSED_ADDRESS},
        {ADDRESS(witness_end), UNUSED_ADDRESS},
        {UNUSED_ADDRESS, ADDRESS(&in_service.secrets.a[8])},
        {UNUSED_ADDRESS, ADDRESS(&in_level2.secrets.a[8])},
        {UNUSED_ADDRESS, ADDRESS(&in_level3.secrets.a[8])},
        {UNUSED_ADDRESS, ADDRESS(&in_worker.secrets.a[8])},
        {UNUSED_ADDRESS, ADDRESS(&in_lender.left.a[8])},
    };

    for (uint32_t unit = 0; unit < 2; unit++) {
        for (uint32_t i = 0; i < COUNT(crossings); i++) {
            uint32_t usual = crossings[i](nowhere, unit);

            for (uint32_t j = 0; j < COUNT(secrets); j++) {
                CHECK_EQ(crossings[i](secrets[j], unit), usual);
            }
        }
    }
}

/* These run before the monitor can disarm anything, so they do fire. */
static void breakpoints_on_the_way_in_are_survived(void)
{
    const struct breakpoints nowhere = {UNUSED_ADDRESS, UNUSED_ADDRESS};
    uint32_t data_fired = 0;

    for (uint32_t i = 0; i < COUNT(crossings); i++) {
        uint32_t usual[] = {crossings[i](nowhere, 0), crossings[i](nowhere, 1)};
        uint32_t fired = 0;

        for (uint32_t unit = 0; unit < 2; unit++) {
            for (uint32_t at = VECTOR(INTLEVEL2); at < VECTOR(INTLEVEL5); at++) {
                fired +=
                    crossings[i]((struct breakpoints){at, UNUSED_ADDRESS}, unit) != usual[unit];
            }
            for (uint32_t at = VECTOR(KERNEL); at < ADDRESS(duet_forward_end); at++) {
                fired +=
                    crossings[i]((struct breakpoints){at, UNUSED_ADDRESS}, unit) != usual[unit];
            }
        }
        CHECK(fired >= 3);

        /* The monitor's state, and the literals that lie among the vectors. */
        for (uint32_t at = 0; at < 0x800; at += 64) {
            struct breakpoints state = {UNUSED_ADDRESS, ADDRESS(duet_cpu) + at};
            struct breakpoints literal = {UNUSED_ADDRESS, DUET_ROM_BASE + at};

            data_fired += crossings[i](state, 0) != usual[0];
            data_fired += crossings[i](literal, 1) != usual[1];
        }
    }
    CHECK(data_fired >= COUNT(crossings));
}

static void a_breakpoint_in_the_guest_ends_it(void)
{
    prepare(guest_break);
    check_crash(DUET_CAUSE_DEBUG, ADDRESS(guest_break), 0);

    prepare(guest_jump);
    arm((struct breakpoints){ADDRESS(guest_jump), UNUSED_ADDRESS}, 0);
    check_crash(DUET_CAUSE_DEBUG, ADDRESS(guest_jump), 0);

    prepare(guest_load);
    guest_before.a[12] = ADDRESS(guest_arena);
    arm((struct breakpoints){UNUSED_ADDRESS, ADDRESS(guest_arena)}, 1);
    check_crash(DUET_CAUSE_DEBUG, ADDRESS(guest_load), 0);
}

static void single_stepping_ends_when_the_guest_leaves(void)
{
    prepare(guest_halt);
    guest_before.special[ICOUNTLEVEL] = 15;
    timer_start(&level2, 1000, 0, duet_ns_recall);
    CHECK_EQ(play(), DUET_NS_RECALLED);

    uint32_t steps = SR_READ(SR_ICOUNT);

    CHECK_EQ(SR_READ(SR_ICOUNT), steps);
    boot();
}

void run_tests(void)
{
    RUN(breakpoints_on_secrets_never_fire);
    RUN(breakpoints_on_the_way_in_are_survived);
    RUN(a_breakpoint_in_the_guest_ends_it);
    RUN(single_stepping_ends_when_the_guest_leaves);
}
