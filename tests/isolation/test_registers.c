/* SPDX-License-Identifier: Apache-2.0 */
/* The guest dumps every register after each way of crossing, and finds nothing of S-World's. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include <duet/system.h>

#include "rig.h"

/* Each is run twice, for both sets of junk. */
#define TWICE for (int turn = 0; turn < 2; turn++)

static void the_dump_shows_what_was_loaded(void)
{
    TWICE
    {
        prepare(guest_done);
        expect_no_change();
        CHECK_EQ(play(), DUET_NS_IDLE);
        check_state();
    }
}

static bool is_in_table(uint32_t number)
{
    for (uint32_t slot = 0; slot < SLOTS; slot++) {
        if (registers[slot].number == number && registers[slot].promise != ABSENT) {
            return true;
        }
    }
    return false;
}

/* The guest tries rsr and rur on every number. Only constants may be missing from the table, and
 * the registers of xls-dsp's coprocessor, which has a suite of its own. */
static void the_dump_covers_every_register(void)
{
    enum {
        CONFIGID0 = 176,
        CONFIGID1 = 208,
        PRID = 235,
        COPROCESSOR = XCHAL_HAVE_CP && !XCHAL_HAVE_FP ? USER_REGISTER + 240 : 2 * USER_REGISTER,
    };

    for (uint32_t number = 0; number < COPROCESSOR; number++) {
        uint32_t read = number < USER_REGISTER ? 0x0300d0 | number << 8
                                               : 0xe3d000 | (number - USER_REGISTER) << 4;
        uint32_t jump = 0x000ca0; /* jx a12 */

        memcpy(guest_arena, &read, 3);
        memcpy(guest_arena + 3, &jump, 3);
        prepare(guest_arena);
        guest_before.a[12] = ADDRESS(guest_done);
        guest_before.special[CPENABLE] = 0xff;
        play();

        bool exists = guest_after.ending == ENDED_PLAINLY;
        bool constant = number == CONFIGID0 || number == CONFIGID1 || number == PRID;

        if (!constant && !CHECK_EQ(exists, is_in_table(number))) {
            printf("  register %" PRIu32 "\n", number);
        }
    }
}

static void an_ssc_leaves_only_its_result(void)
{
    for (uint32_t number = SSC_VISIT; number <= SSC_SWITCH; number++) {
        TWICE
        {
            prepare_ssc(number);
            expect_ssc(guest_syscall, SERVED);
            CHECK_EQ(play(), DUET_NS_IDLE);
            CHECK_EQ(in_service.visits, 1);
            CHECK_EQ(in_worker.visits, number == SSC_SWITCH);
            check_state();
        }
    }
}

static void an_unknown_ssc_leaves_only_its_status(void)
{
    TWICE
    {
        prepare_ssc(DUET_SSC_BASE + DUET_SSC_COUNT - 1);
        expect_ssc(guest_syscall, DUET_ERROR_NO_SERVICE);
        CHECK_EQ(play(), DUET_NS_IDLE);
        check_state();
    }
}

static void preempt(struct timer *timer, void (*also)(void))
{
    prepare(guest_wait);
    guest_before.a[12] = 2000;
    expect_no_change();
    expected.a[12] = 0;
    timer_start(timer, 2000, 0, also);

    int outcome = play();

    if (also == duet_ns_recall && CHECK_EQ(outcome, DUET_NS_RECALLED)) {
        CHECK(inspect().pc - ADDRESS(guest_wait) < 6);
        outcome = play();
    }
    CHECK_EQ(outcome, DUET_NS_IDLE);
    CHECK_EQ(timer->witness->visits, 1);
    CHECK_EQ(in_worker.visits, also == wake_worker);
    check_state();
}

static void preemption_changes_nothing(void)
{
    static void (*const sequels[])(void) = {NULL, wake_worker, duet_ns_recall};

    for (uint32_t i = 0; i < COUNT(sequels); i++) {
        TWICE
        {
            preempt(&level2, sequels[i]);
        }
        TWICE
        {
            preempt(&level3, sequels[i]);
        }
    }
}

static void the_guard_changes_nothing(void)
{
    configure((duet_guest_config_t){.guard_bound = 2000});
    for (uint32_t level = 0; level <= 15; level += 15) {
        TWICE
        {
            uint32_t violations = inspect().violations;

            prepare(guest_wait);
            guest_before.a[12] = 4000;
            guest_before.special[PS] |= level;
            expect_no_change();
            expected.a[12] = 0;
            timer_start(&level2, 2000, 0, NULL);
            CHECK_EQ(play(), DUET_NS_IDLE);
            CHECK(!level || inspect().violations > violations);
            check_state();
        }
    }
    configure((duet_guest_config_t){.guard_bound = NO_GUARD});
}

static void a_low_interrupt_arrives_as_from_hardware(void)
{
    for (uint32_t ring = 0; ring <= PS_RING1; ring += PS_RING1) {
        TWICE
        {
            prepare(guest_trap);
            guest_before.special[PS] |= ring;
            guest_before.special[INTERRUPT] = 1 << LOW_SOFTWARE_LINE;
            guest_before.special[INTENABLE] |= 1 << LOW_SOFTWARE_LINE;
            expect_vector(ENDED_IN_INTERRUPT, CAUSE_LEVEL1_INTERRUPT, guest_trap);
            CHECK_EQ(play(), DUET_NS_IDLE);
            check_state();
        }
    }
}

static void the_guests_own_exceptions_reach_its_handler(void)
{
    static const struct {
        const char *routine;
        uint32_t cause, a2, ps;
    } cases[] = {
        {guest_syscall, CAUSE_SYSCALL, 0, 0},
        {guest_syscall, CAUSE_SYSCALL, DUET_SSC_BASE - 1, 0},
        {guest_syscall, CAUSE_SYSCALL, DUET_SSC_BASE + DUET_SSC_COUNT, 0},
        {guest_syscall, CAUSE_SYSCALL, DUET_SSC_BASE + 0x80000000, 0},
        {guest_syscall, CAUSE_SYSCALL, 1, PS_RING1},
        {guest_illegal, CAUSE_ILLEGAL, SSC_VISIT, 0},
        {guest_alloca, CAUSE_ALLOCA, 0, PS_WOE},
        {guest_privileged, CAUSE_PRIVILEGED, 0, PS_RING1},
#if XCHAL_HAVE_DIV32
        {guest_divide, CAUSE_DIVIDE, 0, 0},
#endif
#if XCHAL_HAVE_FP
        {guest_use_fpu, CAUSE_NO_FPU, 0, 0},
#endif
    };

    for (uint32_t i = 0; i < COUNT(cases); i++) {
        TWICE
        {
            prepare(cases[i].routine);
            guest_before.a[2] = cases[i].a2;
            guest_before.a[12] = 0;
            guest_before.special[PS] |= cases[i].ps;
            guest_before.special[CPENABLE] &= ~1U;
            guest_before.special[WINDOWSTART] = 1U << guest_before.special[WINDOWBASE];
            expect_vector(ENDED_IN_EXCEPTION, cases[i].cause, cases[i].routine);
            CHECK_EQ(play(), DUET_NS_IDLE);
            CHECK_EQ(in_service.visits, 0);
            check_state();
        }
    }
}

static void raise_low_interrupt(void)
{
    CHECK_EQ(duet_ns_interrupt(LOW_SOFTWARE_LINE), DUET_OK);
}

/* S-World takes the low interrupt itself, in order to wake, and that uses EPC1 and EXCCAUSE. */
static void sleeping_for_the_guest_changes_nothing(void)
{
    prepare(guest_syscall);
    guest_before.a[2] = DUET_SSC_YIELD;
    guest_before.special[PS] |= 1;
    guest_before.special[INTENABLE] |= 1 << LOW_SOFTWARE_LINE;
    expect_ssc(guest_syscall, DUET_OK);
    expected.special[INTERRUPT] = 1 << LOW_SOFTWARE_LINE;
    CHECK_EQ(play(), DUET_NS_IDLE);
    CHECK(!duet_ns_has_work());
    timer_start(&level2, 1000, 0, raise_low_interrupt);
    CHECK_EQ(duet_ns_wait(), DUET_OK);
    CHECK(duet_ns_has_work());
    CHECK_EQ(play(), DUET_NS_IDLE);
    check_state();
}

DUET_SSC(doze, SSC_OF_TEST);

DUET_SERVICE(doze)
{
    timer_start(&level2, 500, 0, NULL);
    duet_sleep();
    return SERVED;
}

/* The interrupt that ends the sleep is served as a nested one. */
static void a_service_that_sleeps_leaves_only_its_result(void)
{
    prepare_ssc(SSC_OF_TEST);
    expect_ssc(guest_syscall, SERVED);
    CHECK_EQ(play(), DUET_NS_IDLE);
    CHECK_EQ(level2.served, 1);
    check_state();
}

void run_tests(void)
{
    RUN(the_dump_shows_what_was_loaded);
    RUN(the_dump_covers_every_register);
    RUN(an_ssc_leaves_only_its_result);
    RUN(an_unknown_ssc_leaves_only_its_status);
    RUN(preemption_changes_nothing);
    RUN(the_guard_changes_nothing);
    RUN(a_low_interrupt_arrives_as_from_hardware);
    RUN(the_guests_own_exceptions_reach_its_handler);
    RUN(sleeping_for_the_guest_changes_nothing);
    RUN(a_service_that_sleeps_leaves_only_its_result);
}
