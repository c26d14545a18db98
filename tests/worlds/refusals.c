/* SPDX-License-Identifier: Apache-2.0 */
/* Policies that cannot be started or stopped. A refusal changes nothing. */
#include "load.h"

#define OK POLICY_PRIORITY

static volatile int start_result, stop_result;

static void try_both(void)
{
    start_result = duet_schedule_idle(NULL);
    stop_result = duet_schedule_stop();
}

static void a_policy_needs_the_kernel(void)
{
    try_both();
    CHECK_EQ(start_result, DUET_ERROR_CONTEXT);
    CHECK_EQ(stop_result, DUET_ERROR_CONTEXT);
}

static void check_nothing_started(void)
{
    CHECK_EQ(osThreadGetCount(), 1);
    CHECK_EQ(start_budget(DUET_SCHEDULE_SHORTEST_US, DUET_SCHEDULE_SHORTEST_US), DUET_OK);
    CHECK_EQ(duet_schedule_stop(), DUET_OK);
}

static void impossible_budgets_are_refused(void)
{
    /* Priority, P, Q and polling interval. */
    static const duet_budget_t impossible[] = {
        {OK, 1000, 1001, 0},
        {OK, 1000, 0, 0},
        {OK, 0, 0, 0},
        {OK, 1000, DUET_SCHEDULE_SHORTEST_US - 1, 0},
        {OK, UINT32_MAX, 1000, 0},
        {OK, 1000, 500, 1},
        {OK, 1000, 500, UINT32_MAX},
        {osPriorityNone, 1000, 500, 0},
        {osPriorityIdle, 1000, 500, 0},
        {osPriorityRealtime7, 1000, 500, 0},
        {osPriorityError, 1000, 500, 0},
    };

    CHECK_EQ(duet_schedule_budget(NULL, NULL), DUET_ERROR_PARAMETER);
    for (size_t i = 0; i < sizeof impossible / sizeof impossible[0]; i++) {
        CHECK_EQ(duet_schedule_budget(&impossible[i], NULL), DUET_ERROR_PARAMETER);
    }
    check_nothing_started();
}

static void impossible_windows_are_refused(void)
{
    static const duet_cyclic_t impossible[] = {
        {OK, 1000, {{0, 0}}, 0},                       /* none */
        {OK, 1000, {{0, 500}, {499, 100}}, 0},         /* overlapping */
        {OK, 1000, {{0, 500}, {100, 100}}, 0},         /* nested */
        {OK, 1000, {{500, 100}, {0, 100}}, 0},         /* out of order */
        {OK, 1000, {{0, 100}, {0, 0}, {500, 100}}, 0}, /* after the end of the list */
        {OK, 1000, {{900, 101}}, 0},                   /* beyond the period */
        {OK, 1000, {{UINT32_MAX - 49, 100}}, 0},       /* wrapping */
        {OK, 1000, {{100, 0}}, 0},                     /* empty */
        {OK, 0, {{0, 100}}, 0},
        {osPriorityIdle, 1000, {{0, 100}}, 0},
    };

    CHECK_EQ(duet_schedule_cyclic(NULL, NULL), DUET_ERROR_PARAMETER);
    for (size_t i = 0; i < sizeof impossible / sizeof impossible[0]; i++) {
        CHECK_EQ(duet_schedule_cyclic(&impossible[i], NULL), DUET_ERROR_PARAMETER);
    }
    check_nothing_started();
}

static void impossible_stacks_are_refused(void)
{
    static uint64_t stack[128];

    CHECK_EQ(duet_schedule_idle(&(duet_lender_t){.stack = stack}), DUET_ERROR_PARAMETER);
    CHECK_EQ(duet_schedule_idle(&(duet_lender_t){.stack_size = 64}), DUET_ERROR_PARAMETER);
    CHECK_EQ(duet_schedule_idle(&(duet_lender_t){.stack_size = 1028}), DUET_ERROR_PARAMETER);
    CHECK_EQ(duet_schedule_idle(&(duet_lender_t){.stack_size = 1 << 20}), DUET_ERROR_NO_MEMORY);
    check_nothing_started();

    load_reset(SPIN, 0);
    CHECK_EQ(duet_schedule_idle(&(duet_lender_t){.stack = stack, .stack_size = sizeof stack}), 0);
    osDelay(1);
    CHECK(stack[0] != 0);
    CHECK_EQ(duet_schedule_stop(), DUET_OK);
}

static void a_handler_is_refused(void)
{
    on_level2(try_both);
    duet_irq_trigger(DUET_IRQ_SOFTWARE);
    compute(20);
    CHECK_EQ(start_result, DUET_ERROR_CONTEXT);
    CHECK_EQ(stop_result, DUET_ERROR_CONTEXT);
    check_nothing_started();
}

static void a_second_policy_leaves_the_first_alone(void)
{
    load_reset(SPIN, 0);
    start_hog();
    CHECK_EQ(start_budget(1000, 4000), DUET_OK);
    CHECK_EQ(start_budget(3000, 4000), DUET_ERROR_BUSY);
    CHECK_EQ(duet_schedule_cyclic(&(duet_cyclic_t){OK, 1000, {{0, 900}}, 0}, NULL),
             DUET_ERROR_BUSY);
    CHECK_EQ(duet_schedule_idle(NULL), DUET_ERROR_BUSY);
    CHECK(is_close(measure(NULL, 8).lent, 25 * PERCENT));
}

static void try_from_service(uint32_t argument)
{
    (void)argument;
    try_both();
    stage.order = SLEEP;
}

static void a_service_cannot_stop_its_own_policy(void)
{
    load_reset(KEEP_CALLING_WORK, 0);
    work_function = try_from_service;
    CHECK_EQ(duet_schedule_idle(NULL), DUET_OK);
    osDelay(1);
    CHECK_EQ(start_result, DUET_ERROR_BUSY);
    CHECK_EQ(stop_result, DUET_ERROR_CONTEXT);
}

static void tests(void)
{
    RUN(impossible_budgets_are_refused);
    RUN(impossible_windows_are_refused);
    RUN(impossible_stacks_are_refused);
    RUN(a_handler_is_refused);
    load_calibrate();
    RUN(a_second_policy_leaves_the_first_alone);
    RUN(a_service_cannot_stop_its_own_policy);
}

int main(void)
{
    RUN(a_policy_needs_the_kernel);
    return direct(tests, TEST_PRIORITY);
}
