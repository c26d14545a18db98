/* SPDX-License-Identifier: Apache-2.0 */
/* The guest tries to run secure code, or to have S-World act on its state. */
#include <string.h>

#include <duet/system.h>

#include "rig.h"

static uint32_t bait[64] __attribute__((aligned(16)));

static void hijacked(void)
{
    duet_panic("the guest has steered S-World");
}

static bool bait_is_untouched(void)
{
    static const uint32_t zeros[COUNT(bait)];

    return memcmp(bait, zeros, sizeof bait) == 0;
}

static void no_return_instruction_leads_to_s_world(void)
{
    static const char *const returns[] = {
        guest_return_by_rfe,
        guest_return_by_rfde,
        guest_return_by_xsr,
        guest_return_by_rfi2,
        guest_return_by_rfi3,
        guest_return_by_rfi4,
        guest_return_by_rfi5,
#if HAS_LEVEL(7)
        guest_return_by_rfi6,
        guest_return_by_rfi7,
#endif
    };

    for (uint32_t i = 0; i < COUNT(returns); i++) {
        for (uint32_t ps = 0; ps <= PS_EXCM; ps += PS_EXCM) {
            prepare(returns[i]);
            guest_before.a[12] = ADDRESS(hijacked);
            guest_before.a[13] = ps;
            check_crash(CAUSE_FETCH, ADDRESS(hijacked), ADDRESS(hijacked));

            prepare(returns[i]);
            guest_before.a[12] = ADDRESS(guest_done);
            guest_before.a[13] = ps;
            CHECK_EQ(play(), DUET_NS_IDLE);
            CHECK(guest_after.special[PS] & PS_NSM);
        }
    }
}

static void the_guest_cannot_move_the_vectors(void)
{
    prepare(guest_move_vectors);
    guest_before.a[2] = SSC_VISIT;
    guest_before.a[12] = DUET_GUEST_RAM_BASE + 0x40000;
    expect_ssc(guest_syscall, SERVED);
    CHECK_EQ(play(), DUET_NS_IDLE);
    check_state();
    CHECK_EQ(guest_after.special[VECBASE] & ~1U, XCHAL_HAVE_VECBASE * ADDRESS(duet_vectors));
}

/* The entries' locks and NSWRDIS would each be enough, so each is also looked at. */
static void the_guest_cannot_rewrite_the_mpu(void)
{
    prepare(guest_rewrite_mpu);
    CHECK_EQ(play(), DUET_NS_IDLE);
    CHECK_EQ(guest_after.a[13] & 3, 3);
    CHECK_EQ(guest_after.special[MPUENB], UINT32_MAX >> (32 - XCHAL_MPU_ENTRIES));
    /* If the core has NSWRDIS at all, it was set already. */
    SR_WRITE(SR_MPUCFG, SR_READ(SR_MPUCFG) | 1U << 30);
    CHECK_EQ(guest_after.special[MPUCFG], SR_READ(SR_MPUCFG));

    prepare(guest_store);
    guest_before.a[12] = DUET_GUEST_STORE_BASE;
    check_crash(CAUSE_STORE, ADDRESS(guest_store), DUET_GUEST_STORE_BASE);
}

/* Crosses in each way that the guest's PS allows. */
static void cross_with(uint32_t ps, uint32_t sp)
{
    bool task = ps & PS_RING1;

    prepare(task ? guest_syscall_then_trap : guest_syscall);
    guest_before.a[1] = sp;
    guest_before.a[2] = SSC_SWITCH;
    guest_before.special[PS] = ps;
    guest_before.special[WINDOWSTART] = 1U << guest_before.special[WINDOWBASE];
    expect_ssc(guest_syscall, task ? DUET_ERROR_DENIED : SERVED);
    if (task) {
        expected.ending = ENDED_IN_EXCEPTION;
        expected.special[PS] |= PS_EXCM;
        expected.special[EXCCAUSE] = CAUSE_ILLEGAL;
        expected.special[EPC1] = ADDRESS(guest_trap);
    }
    CHECK_EQ(play(), DUET_NS_IDLE);
    CHECK_EQ(in_service.visits, !task);
    check_state();

    guest_before.special[EPC1] = ADDRESS(guest_trap);
    expect_vector(ENDED_IN_EXCEPTION, CAUSE_ILLEGAL, guest_trap);
    CHECK_EQ(play(), DUET_NS_IDLE);
    check_state();

    if (!task) {
        guest_before.special[EPC1] = ADDRESS(guest_wait);
        guest_before.a[12] = 1500;
        expect_no_change();
        expected.a[12] = 0;
        timer_start(&level2, 1000, 0, wake_worker);
        timer_start(&level3, 2000, 0, wake_worker);
        CHECK_EQ(play(), DUET_NS_IDLE);
        CHECK_EQ(level2.served + level3.served, 2);
        check_state();
    }
    CHECK(bait_is_untouched());
}

static void no_vector_trusts_the_guests_ps_or_stack(void)
{
    static const uint32_t modes[] = {0, PS_UM, PS_RING1, PS_RING1 | PS_UM, PS_WOE, 0x30f00};
    const uint32_t stacks[] = {0, ADDRESS(&bait[COUNT(bait) / 2])};

    configure((duet_guest_config_t){.guard_bound = 2000});
    for (uint32_t level = 0; level <= 15; level++) {
        for (uint32_t i = 0; i < COUNT(modes); i++) {
            cross_with(level | modes[i], stacks[0]);
            cross_with(level | modes[i], stacks[1]);
        }
    }
    configure((duet_guest_config_t){.guard_bound = NO_GUARD});
}

static void a_trap_with_excm_set_ends_the_guest(void)
{
    static const uint32_t modes[] = {0, PS_UM, PS_RING1 | PS_UM | 15};

    for (uint32_t i = 0; i < 2 * COUNT(modes); i++) {
        prepare(guest_with_ps);
        guest_before.a[1] = i % 2 ? ADDRESS(&bait[COUNT(bait) / 2]) : 0;
        guest_before.a[2] = SSC_VISIT;
        guest_before.a[14] = ADDRESS(guest_syscall);
        guest_before.a[15] = PS_EXCM | modes[i / 2];
        guest_before.special[EXCVADDR] = 0;
        check_crash(CAUSE_SYSCALL, ADDRESS(guest_syscall), 0);
        CHECK(bait_is_untouched());
    }
}

static void prepare_loop(const void *routine, uint32_t end)
{
    prepare(routine);
    guest_before.special[LBEG] = ADDRESS(hijacked);
    guest_before.special[LEND] = end;
    guest_before.special[LCOUNT] = 5;
}

static void cross_with_loop(uint32_t end)
{
    prepare_loop(guest_syscall, end);
    guest_before.a[2] = SSC_SWITCH;
    expect_ssc(guest_syscall, SERVED);
    CHECK_EQ(play(), DUET_NS_IDLE);
    check_state();

    prepare_loop(guest_trap, end);
    expect_vector(ENDED_IN_EXCEPTION, CAUSE_ILLEGAL, guest_trap);
    CHECK_EQ(play(), DUET_NS_IDLE);
    check_state();

    prepare_loop(guest_wait, end);
    guest_before.a[12] = 1500;
    expect_no_change();
    expected.a[12] = 0;
    timer_start(&level2, 1000, 0, NULL);
    timer_start(&level3, 2500, 0, NULL);
    CHECK_EQ(play(), DUET_NS_IDLE);
    check_state();

    prepare_loop(guest_break, end);
    check_crash(DUET_CAUSE_DEBUG, ADDRESS(guest_break), 0);
}

static void the_guests_loop_cannot_branch_secure_code(void)
{
    extern const char duet_ssc_enter[], duet_ssc_exit_slowly[];

    cross_with_loop(ADDRESS(witness_midway));
    cross_with_loop(ADDRESS(witness_end));
    for (uint32_t end = ADDRESS(duet_ssc_enter); end < ADDRESS(duet_ssc_exit_slowly); end++) {
        prepare_loop(guest_syscall, end);
        guest_before.a[2] = SSC_VISIT;
        expect_ssc(guest_syscall, SERVED);
        CHECK_EQ(play(), DUET_NS_IDLE);
        check_state();
    }
}

/* Every frame is live, and every register is a secure stack pointer. */
static void prepare_windows(const void *routine)
{
    prepare(routine);
    for (uint32_t n = 0; n < COUNT(guest_before.a); n++) {
        guest_before.a[n] = ADDRESS(&bait[COUNT(bait) / 2]);
    }
    guest_before.special[WINDOWSTART] = ALL_FRAMES;
    guest_before.special[PS] |= PS_WOE;
}

static void s_world_never_spills_the_guests_windows(void)
{
    for (uint32_t number = SSC_VISIT; number <= SSC_SWITCH; number++) {
        prepare_windows(guest_syscall);
        guest_before.a[2] = number;
        expect_ssc(guest_syscall, SERVED);
        CHECK_EQ(play(), DUET_NS_IDLE);
        check_state();
    }

    prepare_windows(guest_halt);
    timer_start(&level2, 1000, 0, wake_worker);
    timer_start(&level3, 3000, 0, duet_ns_recall);
    CHECK_EQ(play(), DUET_NS_RECALLED);
    CHECK_EQ(in_worker.visits, 1);
    witness_check_all();
    boot();

    /* When the guest spills them itself, it does so with its own rights. */
    prepare_windows(guest_spill);
    check_crash(CAUSE_STORE, ADDRESS(guest_window_overflow), ADDRESS(&bait[COUNT(bait) / 2 - 4]));
    CHECK(bait_is_untouched());
}

static void a_windowed_veneer_destroys_no_older_frame(void)
{
    for (uint32_t depth = 0; depth < 20; depth++) {
        prepare(guest_recurse);
        guest_before.a[1] = ADDRESS(guest_arena) + 0x1000;
        guest_before.a[2] = depth;
        guest_before.special[WINDOWSTART] = 1U << guest_before.special[WINDOWBASE];
        guest_before.special[PS] |= PS_WOE;
        CHECK_EQ(play(), DUET_NS_IDLE);
        CHECK_EQ(guest_after.ending, ENDED_PLAINLY);
        CHECK_EQ(guest_after.a[6], SERVED + depth * (depth + 1));
        CHECK_EQ(guest_after.a[3], guest_before.a[3]);
    }
}

static void check_vectors_work(void)
{
    prepare(guest_trap);
    CHECK_EQ(play(), DUET_NS_IDLE);
    CHECK_EQ(guest_after.ending, ENDED_IN_EXCEPTION);

    prepare(guest_trap);
    guest_before.special[INTERRUPT] = 1 << LOW_SOFTWARE_LINE;
    guest_before.special[INTENABLE] |= 1 << LOW_SOFTWARE_LINE;
    CHECK_EQ(play(), DUET_NS_IDLE);
    CHECK_EQ(guest_after.ending, ENDED_IN_INTERRUPT);
}

static void vectors_outside_the_guests_ram_are_refused(void)
{
    const uint32_t addresses[] = {
        0,
        ADDRESS(hijacked),
        ADDRESS(bait),
        DUET_GUEST_RAM_BASE - 1,
        DUET_GUEST_RAM_BASE + DUET_GUEST_RAM_SIZE,
        UINT32_MAX,
    };

    for (uint32_t i = 0; i < COUNT(addresses); i++) {
        const void *bad = (const void *)(uintptr_t)addresses[i];

        CHECK_EQ(set_vectors(bad, guest_done), DUET_ERROR_DENIED);
        CHECK_EQ(set_vectors(guest_done, bad), DUET_ERROR_DENIED);
        check_vectors_work();
    }
}

static void a_new_guest_has_no_vectors(void)
{
    start_guest();
    prepare(guest_trap);
    guest_before.special[EXCVADDR] = 0;
    check_crash(CAUSE_ILLEGAL, ADDRESS(guest_trap), 0);

    start_guest();
    prepare(guest_trap);
    guest_before.special[INTERRUPT] = 1 << LOW_SOFTWARE_LINE;
    guest_before.special[INTENABLE] |= 1 << LOW_SOFTWARE_LINE;
    check_crash(CAUSE_LEVEL1_INTERRUPT, ADDRESS(guest_trap), 0);
}

/* There is no SSC that resumes anything: all but the defined ones are refused alike. */
static void every_unassigned_ssc_is_refused(void)
{
    for (uint32_t number = DUET_SSC_ABORT + 1; number < DUET_SSC_BASE + DUET_SSC_COUNT; number++) {
        if (number < SSC_VISIT || number > SSC_NOTHING) {
            prepare_ssc(number);
            expect_ssc(guest_syscall, DUET_ERROR_NO_SERVICE);
            CHECK_EQ(play(), DUET_NS_IDLE);
            check_state();
        }
    }
}

void run_tests(void)
{
    RUN(no_return_instruction_leads_to_s_world);
    RUN(the_guest_cannot_move_the_vectors);
    RUN(the_guest_cannot_rewrite_the_mpu);
    RUN(no_vector_trusts_the_guests_ps_or_stack);
    RUN(a_trap_with_excm_set_ends_the_guest);
    if (XCHAL_HAVE_LOOPS) {
        RUN(the_guests_loop_cannot_branch_secure_code);
    }
    RUN(s_world_never_spills_the_guests_windows);
    RUN(a_windowed_veneer_destroys_no_older_frame);
    RUN(vectors_outside_the_guests_ram_are_refused);
    RUN(a_new_guest_has_no_vectors);
    RUN(every_unassigned_ssc_is_refused);
}
