/* SPDX-License-Identifier: Apache-2.0 */
/* The budget policy: the guest gets Q in every P, and S-World keeps the rest. */
#include "load.h"

static void shares_match_when_both_worlds_want_everything(void)
{
    static const uint32_t settings[][2] = {{1000, 10000}, {500, 1000}, {1800, 2000}, {625, 2500}};

    for (size_t i = 0; i < sizeof settings / sizeof settings[0]; i++) {
        uint32_t expected = settings[i][0] * 100 * PERCENT / settings[i][1];

        load_reset(SPIN, 0);
        start_hog();
        CHECK_EQ(start_budget(settings[i][0], settings[i][1]), DUET_OK);

        struct shares shares = measure("greedy", 40);

        CHECK(is_close(shares.lent, expected));
        CHECK(is_near(shares.spun, expected));
        CHECK(shares.hog > 98 * PERCENT - expected);
    }
}

static void a_full_budget_leaves_nothing_below(void)
{
    load_reset(SPIN, 0);
    start_hog();
    CHECK_EQ(start_budget(2000, 2000), DUET_OK);

    struct shares shares = measure("Q = P", 10);

    CHECK(is_close(shares.lent, 100 * PERCENT));
    CHECK_EQ(shares.hog, 0);
}

static void every_period_has_its_budget_despite_higher_threads(void)
{
    load_reset(SPIN, 0);
    start_hog();
    start_periodic(40);
    CHECK_EQ(start_budget(1500, 5000), DUET_OK);
    osDelay(5);
    for (uint32_t i = 0; i < 10; i++) {
        CHECK(is_close(measure(NULL, 5).lent, 30 * PERCENT));
    }
}

static void the_guest_gets_idle_time_as_well(void)
{
    load_reset(SPIN, 0);
    CHECK_EQ(start_budget(1000, 5000), DUET_OK);
    CHECK(measure("no hog", 20).spun > 99 * PERCENT);

    /* That time leaves no debt. */
    start_hog();
    CHECK(is_close(measure("then a hog", 10).lent, 20 * PERCENT));
}

static void services_count_against_the_budget(void)
{
    static const uint32_t lengths[] = {100, US(3500)};

    for (size_t i = 0; i < sizeof lengths / sizeof lengths[0]; i++) {
        load_reset(KEEP_CALLING_WORK, lengths[i]);
        start_hog();
        CHECK_EQ(start_budget(1000, 5000), DUET_OK);

        struct shares shares = measure("in services", 20);

        CHECK(is_close(shares.lent, 20 * PERCENT));
        CHECK(is_near(shares.hog, 80 * PERCENT));
    }
}

static void compute_locked(uint32_t instructions)
{
    osKernelLock();
    compute(instructions);
    osKernelUnlock();
}

static void an_overrun_is_repaid(void)
{
    load_reset(KEEP_CALLING_WORK, US(3990));
    work_function = compute_locked;
    start_hog();
    CHECK_EQ(start_budget(1000, 5000), DUET_OK);
    CHECK(measure("overrun", 5).lent > 75 * PERCENT);
    CHECK(measure("repaying", 10).lent == 0);
    osDelay(85);
    CHECK(is_near(measure("long run", 60).hog, 80 * PERCENT));
}

static void yielding_with_work_pending_gains_nothing(void)
{
    load_reset(KEEP_YIELDING, 0);
    start_hog();
    CHECK_EQ(start_budget(2500, 5000), DUET_OK);
    CHECK(measure("yielding", 20).hog > 49 * PERCENT);
}

static void compute_then_block(uint32_t instructions)
{
    compute(instructions);
    osDelay(4);
}

static void a_service_that_blocks_on_a_sliver_costs_no_more_than_the_budget(void)
{
    load_reset(KEEP_CALLING_WORK, US(490));
    work_function = compute_then_block;
    start_hog();
    CHECK_EQ(start_budget(500, 5000), DUET_OK);
    CHECK(measure("sliver", 4).hog > 86 * PERCENT);
}

static void a_guest_that_wakes_in_mid_period_gets_its_budget(void)
{
    /* The last leaves just the budget and one polling interval. */
    static const uint32_t naps_us[] = {100, 3333, 6000, 7700};

    for (size_t i = 0; i < sizeof naps_us / sizeof naps_us[0]; i++) {
        load_reset(SET_TIMER, US(naps_us[i]));
        stage.after_timer = SPIN;
        start_hog();
        CHECK_EQ(start_budget(2000, 10000), DUET_OK);
        CHECK(is_close(measure("late riser", 10).lent, 20 * PERCENT));
        CHECK(stage.timer_lateness < US(250 + 20));
    }
}

static void unused_budget_lapses(void)
{
    load_reset(SET_TIMER, US(20100));
    stage.after_timer = SPIN;
    start_hog();
    CHECK_EQ(start_budget(1000, 5000), DUET_OK);
    osDelay(20);
    CHECK(is_close(measure("after a rest", 5).lent, 20 * PERCENT));
}

static void tests(void)
{
    load_calibrate();
    RUN(shares_match_when_both_worlds_want_everything);
    RUN(a_full_budget_leaves_nothing_below);
    RUN(every_period_has_its_budget_despite_higher_threads);
    RUN(the_guest_gets_idle_time_as_well);
    RUN(services_count_against_the_budget);
    RUN(an_overrun_is_repaid);
    RUN(yielding_with_work_pending_gains_nothing);
    RUN(a_service_that_blocks_on_a_sliver_costs_no_more_than_the_budget);
    RUN(a_guest_that_wakes_in_mid_period_gets_its_budget);
    RUN(unused_budget_lapses);
}

int main(void)
{
    return direct(tests, TEST_PRIORITY);
}
