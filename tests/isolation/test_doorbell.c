/* SPDX-License-Identifier: Apache-2.0 */
/* The guest rings its doorbell, and the secure work that follows runs on its own time. */
#include <inttypes.h>
#include <stdio.h>

#include <duet/ns_work.h>

#include "rig.h"

enum {
    STEP_LENGTH = 600
};

static uint32_t steps, steps_left, steps_with_a_thread_inside;
static uint32_t step_sp, ending_at_last_step;
static bool stepping;

static bool step(void *argument)
{
    uint32_t visits = in_worker.visits;

    CHECK(argument == &steps && !stepping);
    stepping = true;
    step_sp = ADDRESS(__builtin_frame_address(0));
    for (volatile uint32_t i = 0; i < STEP_LENGTH / 6; i++) {
    }
    steps_with_a_thread_inside += in_worker.visits != visits;
    ending_at_last_step = guest_after.ending;
    stepping = false;
    steps++;
    return steps_left && --steps_left;
}

static duet_ns_work_t work = {.step = step, .argument = &steps};

static void prepare_ring(const void *routine, uint32_t wanted)
{
    prepare(routine);
    guest_before.a[12] = XS_SENDER;
    expect_no_change();
    steps = 0;
    steps_left = wanted;
}

static void all_steps_run_in_the_lender_before_the_guest_goes_on(void)
{
    uint32_t sp = ADDRESS(__builtin_frame_address(0));

    for (uint32_t wanted = 1; wanted <= 3; wanted++) {
        uint64_t lent = duet_ns_time();

        prepare_ring(guest_ring, wanted);
        CHECK_EQ(play(), DUET_NS_IDLE);
        CHECK_EQ(steps, wanted);
        CHECK_EQ(ending_at_last_step, 0);
        CHECK(sp - step_sp < 1024);
        CHECK(duet_ns_time() - lent > (uint64_t)wanted * STEP_LENGTH);
        check_state();
    }
}

static void sweep(struct timer *timer, const void *routine, uint32_t ps)
{
    uint32_t worst = 0;

    for (uint32_t delay = 100; delay < 2 * STEP_LENGTH + 1500; delay++) {
        prepare_ring(routine, 2);
        guest_before.special[PS] = ps;
        expected.special[PS] = 0;
        timer_start(timer, delay, 0, wake_worker);

        int outcome = play();

        while (!timer->served) {
        }
        expected.a[3] = guest_after.a[3]; /* its rsil's result */
        expected.special[ICOUNTLEVEL] = guest_after.special[ICOUNTLEVEL];
        if (!CHECK_EQ(outcome, DUET_NS_IDLE) || !CHECK_EQ(steps, 2) || !check_state()) {
            printf("  at delay %" PRIu32 "\n", delay);
            return;
        }
        worst = timer->worst_delay > worst ? timer->worst_delay : worst;
    }
    printf("line %" PRIu32 ", PS %" PRIu32 ": worst delay %" PRIu32 "\n", timer->line, ps, worst);
    CHECK(worst <= LATEST_HANDLER);
}

/* The timer lands on every instruction, and wakes a thread. */
static void a_step_holds_back_threads_but_no_interrupt(void)
{
    configure((duet_guest_config_t){0});
    level2.announced = level3.announced = true;
    for (struct timer *timer = &level2; timer; timer = timer == &level2 ? &level3 : NULL) {
        sweep(timer, guest_ring, 0);
        sweep(timer, guest_ring_and_unmask, XCHAL_EXCM_LEVEL);
    }
    CHECK_EQ(steps_with_a_thread_inside, 0);
    configure((duet_guest_config_t){.guard_bound = NO_GUARD});
}

DUET_SSC(ring_from_service, SSC_OF_TEST);

DUET_SERVICE(ring_from_service)
{
    duet_device_write(XS_SENDER, 1);
    CHECK_EQ(steps, 0);
    return SERVED;
}

static void a_ring_that_hits_secure_code_waits_for_the_lender(void)
{
    steps = 0;
    duet_device_write(XS_SENDER, 1);
    CHECK_EQ(steps, 0);
    CHECK(duet_ns_has_work());
    prepare_ssc(SSC_NOTHING);
    CHECK_EQ(play(), DUET_NS_IDLE);
    CHECK_EQ(steps, 1);
    CHECK(!duet_ns_has_work());

    steps = 0;
    prepare_ssc(SSC_OF_TEST);
    expect_ssc(guest_syscall, SERVED);
    CHECK_EQ(play(), DUET_NS_IDLE);
    CHECK_EQ(steps, 1);
    check_state();
}

static void a_recall_is_answered_between_steps(void)
{
    prepare_ring(guest_ring, 100);
    timer_start(&level3, 5000, 0, duet_ns_recall);
    CHECK_EQ(play(), DUET_NS_RECALLED);
    CHECK(steps > 1 && steps < 10);
    CHECK_EQ(play(), DUET_NS_IDLE);
    CHECK_EQ(steps, 100);
    check_state();
}

static uint32_t steps_at_other;

static bool other_step(void *argument)
{
    (void)argument;
    steps_at_other += steps;
    return false;
}

static void posted_work_takes_turns_even_without_a_guest(void)
{
    static duet_ns_work_t other = {.step = other_step};

    duet_guest_stop();
    CHECK_EQ(play(), DUET_NS_STOPPED);
    steps = 0;
    steps_left = 5;
    duet_ns_work_post(&work);
    duet_ns_work_post(&other);
    duet_ns_work_post(&other);
    CHECK_EQ(play(), DUET_NS_STOPPED);
    CHECK_EQ(steps, 5);
    CHECK_EQ(steps_at_other, 1);
    boot();
}

static void bad_work_is_refused(void)
{
    static duet_ns_work_t none;

    CHECK_EQ(duet_ns_work_attach(NULL, XS_DOORBELL_LINE, 0), DUET_ERROR_PARAMETER);
    CHECK_EQ(duet_ns_work_attach(&none, XS_DOORBELL_LINE, 0), DUET_ERROR_PARAMETER);
    CHECK_EQ(duet_ns_work_attach(&work, LOW_SOFTWARE_LINE, 0), DUET_ERROR_DENIED);
}

void run_tests(void)
{
    CHECK_EQ(duet_ns_work_attach(&work, XS_DOORBELL_LINE, XS_DOORBELL + DOORBELL_PENDING), DUET_OK);
    RUN(bad_work_is_refused);
    RUN(all_steps_run_in_the_lender_before_the_guest_goes_on);
    RUN(a_ring_that_hits_secure_code_waits_for_the_lender);
    RUN(a_recall_is_answered_between_steps);
    RUN(posted_work_takes_turns_even_without_a_guest);
    RUN(a_step_holds_back_threads_but_no_interrupt);
}
