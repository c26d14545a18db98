/* SPDX-License-Identifier: Apache-2.0 */
/* An interrupt that calls the kernel lands on each instruction of a thread's call in turn. */
#include <stdio.h>

#include "suite.h"
#include "waitable.h"

struct race {
    void (*prepare)(void);
    void (*thread)(void);
    void (*isr)(void);
    void (*verify)(void);
};

static const struct race *race;
static volatile enum {
    BEFORE,
    DURING,
    AFTER,
    NOT_YET
} stage, landed;

/* The waits that have ended, and the takes that succeeded. */
static volatile uint32_t ended;
static volatile uint32_t taken;
static osThreadId_t waiters[3];

static void interrupt(void)
{
    race->isr();
    landed = stage;
}

static void run_once(uint32_t counts, uint32_t instructions)
{
    ended = 0;
    taken = 0;
    stage = BEFORE;
    landed = NOT_YET;
    waitable_id = waitable->make();
    race->prepare();

    alarm_start(counts);
    spin_instructions(instructions);
    stage = DURING;
    race->thread();
    stage = AFTER;
    while (landed == NOT_YET) {
    }

    race->verify();
    waitable->destroy(waitable_id);
    test_end();
}

/* The alarm moves in counts; where a count is several instructions, the thread moves as well. */
static void sweep(const struct race *next)
{
    const uint32_t per_count = (TICK_INSTRUCTIONS + TICK_COUNTS - 1) / TICK_COUNTS;
    race = next;
    alarm_open(interrupt);
    uint32_t counts = 1;
    do {
        for (uint32_t i = 0; i < per_count; i++) {
            run_once(counts, 20 + i);
        }
        CHECK(counts > 1 || landed == BEFORE);
        counts++;
    } while (landed != AFTER && counts < TICK_COUNTS / 40);
    alarm_close();
}

static void take(uint32_t timeout)
{
    const osStatus_t status = waitable->take(timeout);
    const uint32_t state = duet_irq_lock();
    taken += status == osOK;
    ended++;
    duet_irq_unlock(state);
}

static void waiter(void *timeout)
{
    take((uint32_t)(uintptr_t)timeout);
}

static void nothing(void)
{
}

static void try_to_take(void)
{
    take(0);
}

static void give(void)
{
    waitable->give();
}

static void one_waiter(void)
{
    waiters[0] = spawn(waiter, (void *)100, HIGH);
}

static void three_waiters(void)
{
    for (size_t i = 0; i < COUNT_OF(waiters); i++) {
        waiters[i] = spawn(waiter, (void *)100, HIGH);
    }
}

static void exactly_one_was_given(void)
{
    take(0);
    CHECK_EQ(taken, 1);
}

static void exactly_one_was_given_and_nobody_waits(void)
{
    CHECK_EQ(osThreadGetCount(), 1);
    exactly_one_was_given();
}

static void waiter_after_resume(void *timeout)
{
    osThreadSuspend(osThreadGetId());
    waiter(timeout);
}

static void waiter_to_be(void)
{
    waiters[0] = spawn(waiter_after_resume, (void *)100, HIGH);
}

static void resume_waiter(void)
{
    osThreadResume(waiters[0]);
}

static void wake_up_is_not_lost_as_a_wait_begins(void)
{
    sweep(
        &(struct race){waiter_to_be, resume_waiter, give, exactly_one_was_given_and_nobody_waits});
}

static void item_is_taken_once(void)
{
    sweep(&(struct race){give, try_to_take, try_to_take, exactly_one_was_given});
    sweep(&(struct race){nothing, give, try_to_take, exactly_one_was_given});
    sweep(&(struct race){one_waiter, give, try_to_take, exactly_one_was_given});
}

static void suspend_and_resume_waiter(void)
{
    osThreadSuspend(waiters[0]);
    osThreadResume(waiters[0]);
}

static void time_out_waiter(void)
{
    osKernelSuspend();
    osKernelResume(100);
}

static void item_is_not_lost_as_a_wait_is_given_up(void)
{
    void (*const ways[])(void) = {resume_waiter, suspend_and_resume_waiter, time_out_waiter};
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        sweep(&(struct race){one_waiter, ways[i], give, exactly_one_was_given_and_nobody_waits});
    }
}

static void demote_waiter(void)
{
    osThreadSetPriority(waiters[0], ABOVE);
}

static void one_of_three_was_served(void)
{
    CHECK_EQ(ended, 1);
    give();
    give();
    CHECK_EQ(taken, 3);
}

static void waiters_survive_being_reordered(void)
{
    sweep(&(struct race){three_waiters, demote_waiter, give, one_of_three_was_served});
}

static void urgent_waiter_and_another(void)
{
    waiters[0] = spawn(waiter, (void *)100, URGENT);
    spawn(waiter, (void *)100, ABOVE);
}

static void adjust_waiter(void)
{
    osThreadSetPriority(waiters[0], HIGH);
    osThreadSetPriority(waiters[0], URGENT);
}

static void first_waiter_was_served(void)
{
    CHECK_EQ(osThreadGetState(waiters[0]), osThreadError);
    CHECK_EQ(taken, 1);
}

static void most_urgent_waiter_is_never_overtaken(void)
{
    sweep(&(struct race){urgent_waiter_and_another, adjust_waiter, give, first_waiter_was_served});
    sweep(&(struct race){one_waiter, try_to_take, give, first_waiter_was_served});
}

static void destroy(void)
{
    CHECK_EQ(waitable->destroy(waitable_id), osOK);
}

static void all_three_ended(void)
{
    CHECK_EQ(ended, 3);
    CHECK(taken <= 1);
}

static void deletion_leaves_no_waiter_behind(void)
{
    sweep(&(struct race){three_waiters, destroy, give, all_three_ended});
}

static void await_flag(void *unused)
{
    (void)unused;
    osThreadSuspend(osThreadGetId());
    taken = osThreadFlagsWait(1, osFlagsWaitAny, 100) == 1;
    CHECK_EQ(osThreadFlagsGet(), 0);
}

static void flag_waiter_to_be(void)
{
    waiters[0] = spawn(await_flag, NULL, HIGH);
}

static void set_flag(void)
{
    osThreadFlagsSet(waiters[0], 1);
}

static void flag_waiter(void)
{
    flag_waiter_to_be();
    resume_waiter();
}

static void terminate_waiter(void)
{
    osThreadTerminate(waiters[0]);
}

static void waiter_is_gone(void)
{
    CHECK_EQ(osThreadGetState(waiters[0]), osThreadError);
    CHECK_EQ(osThreadGetCount(), 1);
}

static void thread_flag_is_not_lost_and_wakes_no_dead_thread(void)
{
    sweep(&(struct race){flag_waiter_to_be, resume_waiter, set_flag,
                         exactly_one_was_given_and_nobody_waits});
    sweep(&(struct race){flag_waiter, terminate_waiter, set_flag, waiter_is_gone});
}

void race_tests(void)
{
    waitable = &waitables[0];
    TEST(thread_flag_is_not_lost_and_wakes_no_dead_thread);
    for (; waitable < waitables + WAITABLES; waitable++) {
        if (waitable->from_isr) {
            printf("# %s\n", waitable->title);
            TEST(wake_up_is_not_lost_as_a_wait_begins);
            TEST(item_is_taken_once);
            TEST(item_is_not_lost_as_a_wait_is_given_up);
            TEST(waiters_survive_being_reordered);
            TEST(most_urgent_waiter_is_never_overtaken);
            TEST(deletion_leaves_no_waiter_behind);
        }
    }
}
