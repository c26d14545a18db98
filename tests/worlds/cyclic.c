/* SPDX-License-Identifier: Apache-2.0 */
/* The cyclic policy: the guest has its windows, and nothing else. */
#include "load.h"

/* In ticks, they are open during 1, 2, 6 and 9, of 10. */
static const duet_cyclic_t windows = {
    .priority = POLICY_PRIORITY,
    .period_us = 10000,
    .windows = {{1000, 2000}, {6000, 1000}, {9000, 1000}},
};

static bool is_open(uint32_t tick)
{
    return (1U << (tick % 10)) & (1U << 1 | 1U << 2 | 1U << 6 | 1U << 9);
}

static void shares_match_when_both_worlds_want_everything(void)
{
    load_reset(SPIN, 0);
    start_hog();
    CHECK_EQ(duet_schedule_cyclic(&windows, NULL), DUET_OK);

    struct shares shares = measure("greedy", 50);

    CHECK(is_close(shares.lent, 40 * PERCENT));
    CHECK(is_near(shares.spun, 40 * PERCENT));
    CHECK(is_near(shares.hog, 60 * PERCENT));
}

/* The policy starts a little after a tick, so each edge reaches a little into the next. */
static void check_windows(void)
{
    for (uint32_t tick = 0; tick < 20; tick++) {
        uint32_t lent = measure(NULL, 1).lent;

        CHECK(is_open(tick) ? lent > 92 * PERCENT : lent < 8 * PERCENT);
    }
}

static void windows_stay_where_they_were_put(void)
{
    load_reset(SPIN, 0);
    start_hog();
    CHECK_EQ(duet_schedule_cyclic(&windows, NULL), DUET_OK);
    check_windows();

    /* Not even after the controller has been kept from several periods. */
    spin_for(US(25000));
    osDelay(5);
    check_windows();
}

static void the_guest_gets_no_idle_time(void)
{
    load_reset(SPIN, 0);
    CHECK_EQ(duet_schedule_cyclic(&windows, NULL), DUET_OK);

    struct shares shares = measure("no hog", 20);

    CHECK(is_near(shares.spun, 40 * PERCENT));
    CHECK(is_near(shares.asleep, 60 * PERCENT));
}

static void a_long_service_does_not_stretch_a_window(void)
{
    load_reset(KEEP_CALLING_WORK, US(3300));
    start_hog();
    CHECK_EQ(duet_schedule_cyclic(&windows, NULL), DUET_OK);
    check_windows();
}

static void windows_may_touch_and_fill_the_period(void)
{
    const duet_cyclic_t full = {
        .priority = POLICY_PRIORITY,
        .period_us = 4000,
        .windows = {{0, 1000}, {1000, 3000}},
    };

    load_reset(SPIN, 0);
    start_hog();
    CHECK_EQ(duet_schedule_cyclic(&full, NULL), DUET_OK);

    struct shares shares = measure("full", 12);

    CHECK(is_close(shares.lent, 100 * PERCENT));
    CHECK_EQ(shares.hog, 0);
}

static void a_guest_that_wakes_in_a_window_gets_the_rest_of_it(void)
{
    load_reset(SET_TIMER, US(500));
    stage.after_timer = SPIN;
    start_hog();
    CHECK_EQ(duet_schedule_cyclic(&windows, NULL), DUET_OK);
    CHECK(measure("late riser", 3).lent > (1500 - 250 - 50) * 100 * PERCENT / 3000);
    CHECK(stage.timer_lateness < US(250 + 20));
}

static void an_interrupt_between_windows_waits_for_the_next(void)
{
    load_reset(SLEEP, 0);
    CHECK_EQ(duet_schedule_cyclic(&windows, NULL), DUET_OK);
    osDelay(4);
    duet_ns_interrupt(LOW_LINE);
    osDelay(2);
    CHECK_EQ(stage.low_interrupts, 0);
    osDelay(1);
    CHECK_EQ(stage.low_interrupts, 1);
}

static void tests(void)
{
    load_calibrate();
    RUN(shares_match_when_both_worlds_want_everything);
    RUN(windows_stay_where_they_were_put);
    RUN(the_guest_gets_no_idle_time);
    RUN(a_long_service_does_not_stretch_a_window);
    RUN(windows_may_touch_and_fill_the_period);
    RUN(a_guest_that_wakes_in_a_window_gets_the_rest_of_it);
    RUN(an_interrupt_between_windows_waits_for_the_next);
}

int main(void)
{
    return direct(tests, TEST_PRIORITY);
}
