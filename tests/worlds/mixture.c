/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The response-time formula of docs/scheduling.md, against a guest that causes every kind of secure
 * work: each kind alone, and all mixed.
 */
#include <inttypes.h>
#include <stdio.h>

#include <duet/ns_work.h>
#include <duet/schedule.h>
#include <duet_links.h>

#include "director.h"
#include "nuisance.h"

/* The system. Lengths are in instructions, and so in counts. */
enum {
    P = US(4000),
    Q = US(1000),
    POLL = US(250),
    TICK = US(1000),
    CONTROL_PERIOD = 48611,
    CONTROL_LENGTH = 5000,
    JOB_LENGTH = US(2000),
    CALLBACK_LENGTH = 2000,
    SERVER_LENGTH = 3000,
    ON_END_LENGTH = 60000,
};

/* The costs that the manual gives. */
enum {
    DEADLINE_DELAY = 300,
    STEP_OVERHEAD = 600,
    WAKE_COST = 500,
    TICK_COST = 500,
    POLL_COST = 300,
    VISIT_COST = 1500,
    STEP = CALLBACK_LENGTH + STEP_OVERHEAD,
    B = DEADLINE_DELAY + STEP,
};

static uint32_t messages, requests, ends;
static osSemaphoreId_t waiting_requests;

static void reply(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    compute(CALLBACK_LENGTH);
    duet_rpmsg_send_to(endpoint, message->source, &messages, sizeof messages);
    messages++;
}

static void pass_on(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    (void)endpoint;
    (void)message;
    osSemaphoreRelease(waiting_requests);
}

/* Below the policy, so that requests pile up during the guest's turn. */
static void serve(void *argument)
{
    (void)argument;
    while (osSemaphoreAcquire(waiting_requests, osWaitForever) == osOK) {
        compute(SERVER_LENGTH);
        duet_ns_charge(SERVER_LENGTH + WAKE_COST / 4);
        requests++;
    }
}

static void on_end(const duet_guest_info_t *guest)
{
    CHECK_EQ(guest->last_end.outcome, DUET_NS_EXITED);
    compute(ON_END_LENGTH);
    duet_guest_start();
    ends++;
}

/* ---- The threads that are judged: one above the policy, one below, and one that gets the rest
 * ---- */

static osThreadId_t controller, job;
static uint32_t worst_handler, worst_control, worst_job, job_released_at;
static volatile uint32_t laps;

static void note(uint32_t *worst, uint32_t time)
{
    *worst = time > *worst ? time : *worst;
}

static void release_control(void)
{
    note(&worst_handler, lateness);
    osThreadFlagsSet(controller, 1);
}

static void control(void *argument)
{
    (void)argument;
    for (uint32_t release = duet_time_count() + CONTROL_PERIOD;; release += CONTROL_PERIOD) {
        after(release - duet_time_count(), release_control);
        osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
        compute(CONTROL_LENGTH);
        note(&worst_control, duet_time_count() - release);
        if (!job_released_at && release / CONTROL_PERIOD % 7 == 0) {
            job_released_at = release;
            osThreadFlagsSet(job, 1);
        }
    }
}

static void work_on_jobs(void *argument)
{
    (void)argument;
    for (;;) {
        osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
        compute(JOB_LENGTH);
        note(&worst_job, duet_time_count() - job_released_at);
        job_released_at = 0;
    }
}

static void run_laps(void *argument)
{
    (void)argument;
    for (;;) {
        laps++;
    }
}

/* ---- The formula ---- */

static uint32_t times(uint32_t span, uint32_t period)
{
    return (span + period - 1) / period;
}

static uint32_t handlers(uint32_t r)
{
    return times(r, TICK) * TICK_COST + times(r, POLL) * POLL_COST;
}

static uint32_t above_the_policy(uint32_t r)
{
    return CONTROL_LENGTH + WAKE_COST + B + handlers(r);
}

static uint32_t below_the_policy(uint32_t r)
{
    uint32_t budgets = times(r + P - Q, P);
    uint32_t v = STEP + DUET_LINK_WORLDS_BUFFERS * (SERVER_LENGTH + WAKE_COST);

    return JOB_LENGTH + WAKE_COST + B + budgets * (Q + 3 * VISIT_COST) + v + handlers(r) +
           times(r, CONTROL_PERIOD) * (CONTROL_LENGTH + WAKE_COST);
}

static uint32_t solve(uint32_t (*formula)(uint32_t r))
{
    uint32_t r = 1;

    while (formula(r) != r) {
        r = formula(r);
    }
    return r;
}

/* ---- The tests ---- */

static uint32_t laps_beside(uint32_t nuisances, uint32_t ticks)
{
    stage.argument = nuisances;
    osDelay(16);

    uint32_t before = laps;

    osDelay(ticks);
    return laps - before;
}

static void check_share(uint32_t nuisances, uint32_t usual)
{
    uint32_t share = (uint32_t)(1000ULL * laps_beside(nuisances, 80) / usual);

    printf("     nuisances 0x%03" PRIx32 " leave %" PRIu32 " of 1000\n", nuisances, share);
    CHECK(share >= 990);
}

static void no_nuisance_takes_more_than_the_budget(void)
{
    uint32_t usual = laps_beside(0, 80);

    for (uint32_t n = 0; n < NUISANCES; n++) {
        check_share(1U << n, usual);
    }
    check_share(YIELDS | SPINS_MASKED, usual);
    check_share(YIELDS | FLOODS | FLOODS_SERVER, usual);
    CHECK(messages > 1000 && requests > 200 && ends > 3);
}

static void the_formula_holds_under_any_mixture(void)
{
    controller = spawn(control, NULL, osPriorityHigh);
    job = spawn(work_on_jobs, NULL, osPriorityLow1);
    for (uint32_t n = 0; n < NUISANCES; n++) {
        laps_beside(1U << n, 40);
    }
    laps_beside(FLOODS_MASKED | FLOODS_SERVER | YIELDS, 200);
    laps_beside(FLOODS_MASKED | FLOODS_SERVER | FORGES | CALLS, 200);
    laps_beside((1U << NUISANCES) - 1, 400);
    printf("     handler %" PRIu32 " late; above the policy %" PRIu32 " of %" PRIu32
           "; below it %" PRIu32 " of %" PRIu32 "\n",
           worst_handler, worst_control, solve(above_the_policy), worst_job,
           solve(below_the_policy));
    CHECK(worst_handler <= DEADLINE_DELAY);
    CHECK(worst_control <= solve(above_the_policy));
    CHECK(worst_job <= solve(below_the_policy));
    /* The guest has come close enough for that to mean something. */
    CHECK(worst_control > CONTROL_LENGTH + CALLBACK_LENGTH);
    CHECK(worst_job > JOB_LENGTH + Q + Q / 2);
}

static void tests(void)
{
    static duet_rpmsg_endpoint_t endpoints[2];
    static const duet_budget_t budget = {
        .priority = osPriorityNormal, .period_us = P / US(1), .budget_us = Q / US(1)};
    duet_rpmsg_link_t *link;

    stage.argument = stage.progress = 0;
    work_function = compute;
    waiting_requests = osSemaphoreNew(DUET_LINK_WORLDS_BUFFERS, 0, NULL);
    CHECK_EQ(duet_link_open_worlds(&link), DUET_RPMSG_OK);
    duet_rpmsg_open(&endpoints[0], link, NULL, CALLBACK_ADDRESS, reply, NULL);
    duet_rpmsg_open(&endpoints[1], link, NULL, SERVER_ADDRESS, pass_on, NULL);
    spawn(serve, NULL, osPriorityBelowNormal);
    spawn(run_laps, NULL, osPriorityLow);
    CHECK_EQ(duet_schedule_budget(&budget, &(duet_lender_t){.on_end = on_end}), DUET_OK);
    RUN(no_nuisance_takes_more_than_the_budget);
    RUN(the_formula_holds_under_any_mixture);
}

int main(void)
{
    return direct(tests, osPriorityRealtime);
}
