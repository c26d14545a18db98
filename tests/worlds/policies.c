/* SPDX-License-Identifier: Apache-2.0 */
/* The idle policy, and what holds under every policy. */
#include <inttypes.h>
#include <stdio.h>

#include "load.h"

enum policy {
    IDLE,
    CYCLIC,
    BUDGET,
    POLICIES,
};

static const char *const names[] = {"idle", "cyclic", "budget"};

static volatile uint32_t ends;
static duet_guest_info_t last;

static void on_end(const duet_guest_info_t *guest)
{
    /* Longer than a turn, so it finishes only if the policy goes on serving the lender. */
    compute(US(2000));
    last = *guest;
    ends++;
}

static void start(enum policy policy)
{
    static const duet_lender_t lender = {.on_end = on_end};
    static const duet_cyclic_t cyclic = {
        .priority = POLICY_PRIORITY,
        .period_us = 2000,
        .windows = {{0, 1500}},
    };
    static const duet_budget_t budget = {
        .priority = POLICY_PRIORITY,
        .period_us = 2000,
        .budget_us = 1500,
    };

    CHECK_EQ(policy == IDLE     ? duet_schedule_idle(&lender)
             : policy == CYCLIC ? duet_schedule_cyclic(&cyclic, &lender)
                                : duet_schedule_budget(&budget, &lender),
             DUET_OK);
}

static void idle_gives_the_guest_what_is_left(void)
{
    load_reset(SPIN, 0);
    start_periodic(30);
    start(IDLE);

    struct shares shares = measure("30 % of work", 40);

    /* Each release also costs S-World a handler and two switches. */
    CHECK(shares.lent < 70 * PERCENT && shares.lent > 68 * PERCENT);
    CHECK(is_near(shares.spun, shares.lent));
    CHECK(is_near(shares.secure, 31 * PERCENT));
    CHECK_EQ(shares.asleep, 0);

    start_hog();
    shares = measure("a hog", 10);
    CHECK_EQ(shares.lent, 0);
    CHECK_EQ(shares.spun, 0);
    CHECK_EQ(shares.secure, 100 * PERCENT);
}

static void threads_above_the_policy_miss_no_deadline(void)
{
    static const enum order orders[] = {SPIN, SPIN_LOCKED, KEEP_CALLING_WORK, KEEP_YIELDING};

    for (enum policy policy = IDLE; policy < POLICIES; policy++) {
        uint32_t worst = 0;

        for (size_t i = 0; i < sizeof orders / sizeof orders[0]; i++) {
            load_reset(orders[i], US(3000));
            if (policy != IDLE) {
                start_hog();
            }
            start(policy);
            start_periodic(85);
            CHECK(measure(NULL, 40).lent > 0);

            struct deadlines record = periodic_record();

            CHECK(record.met > 100);
            CHECK_EQ(record.missed, 0);
            worst = record.worst_latency > worst ? record.worst_latency : worst;
        }
        printf("     %s: worst latency %" PRIu32 " instructions\n", names[policy], worst);
    }
}

static void a_guest_with_nothing_to_do_gives_the_core_back(void)
{
    for (enum policy policy = CYCLIC; policy < POLICIES; policy++) {
        load_reset(START_KERNEL, 0);
        start(policy);
        osDelay(4);
        start_hog();

        uint32_t ticks = stage.ticks;

        CHECK(measure(names[policy], 20).hog > 96 * PERCENT);
        CHECK(stage.ticks - ticks >= 19);
    }
}

static void the_core_sleeps_when_both_worlds_do(void)
{
    for (enum policy policy = IDLE; policy < POLICIES; policy++) {
        load_reset(START_KERNEL, 0);
        start(policy);
        osDelay(4);

        uint32_t ticks = stage.ticks;
        struct shares shares = measure(names[policy], 20);

        CHECK(shares.asleep > 95 * PERCENT);
        CHECK(is_close(shares.asleep + shares.lent + shares.secure, 100 * PERCENT));
        CHECK(stage.ticks - ticks >= 19);
    }
}

static void nothing(void)
{
}

static void a_sleeping_core_wakes_at_once_for_either_world(void)
{
    for (enum policy policy = IDLE; policy < POLICIES; policy++) {
        load_reset(SET_TIMER, US(340));
        stage.after_timer = SLEEP;
        lateness = UINT32_MAX;
        start(policy);
        after(US(610), nothing);
        osDelay(1);
        CHECK_EQ(stage.low_interrupts, 1);
        CHECK(stage.timer_lateness < 1000);
        CHECK(lateness < 250);
    }
}

static void the_application_learns_of_each_end(void)
{
    duet_guest_configure(&(duet_guest_config_t){.quiet = true});
    for (enum policy policy = IDLE; policy < POLICIES; policy++) {
        ends = 0;
        load_reset(EXIT, 9);
        if (policy != IDLE) {
            start_hog();
        }
        start(policy);
        osDelay(10);
        CHECK_EQ(ends, 1);
        CHECK_EQ(last.last_end.outcome, DUET_NS_EXITED);
        CHECK_EQ(last.last_end.exit_code, 9);
        CHECK_EQ(measure(NULL, 4).lent, 0);

        stage.order = READ;
        stage.argument = DUET_RAM_BASE;
        duet_guest_start();
        osDelay(10);
        CHECK_EQ(ends, 2);
        CHECK_EQ(last.last_end.outcome, DUET_NS_CRASHED);
    }
}

static void the_guest_outlasts_a_change_of_policy(void)
{
    duet_guest_info_t before;
    duet_guest_info_t now;

    load_reset(SPIN, 0);
    duet_guest_inspect(&before);
    for (uint32_t i = 0; i < 30; i++) {
        start(i % POLICIES);
        CHECK(measure(NULL, 1 + i % 2).spun > 50 * PERCENT);
        CHECK_EQ(duet_schedule_stop(), DUET_OK);
        CHECK_EQ(measure(NULL, 1).spun, 0);
    }
    duet_guest_inspect(&now);
    CHECK_EQ(now.starts, before.starts);
}

static void tests(void)
{
    load_calibrate();
    RUN(idle_gives_the_guest_what_is_left);
    RUN(threads_above_the_policy_miss_no_deadline);
    RUN(a_guest_with_nothing_to_do_gives_the_core_back);
    RUN(the_core_sleeps_when_both_worlds_do);
    RUN(a_sleeping_core_wakes_at_once_for_either_world);
    RUN(the_application_learns_of_each_end);
    RUN(the_guest_outlasts_a_change_of_policy);
}

int main(void)
{
    return direct(tests, TEST_PRIORITY);
}
