/* SPDX-License-Identifier: Apache-2.0 */
/* Exit, termination, join and detach. */
#include "suite.h"

static osStatus_t join_status;

static void exit_early(void *tag)
{
    mark_and_end(tag);
    osThreadExit();
}

static void terminate_self(void *tag)
{
    mark_and_end(tag);
    osThreadTerminate(osThreadGetId());
    mark('x');
}

static const osThreadFunc_t endings[] = {mark_and_end, exit_early, terminate_self};

static void ended_thread_returns_its_memory(void)
{
    const osThreadAttr_t attr = {.priority = HIGH, .stack_size = DUET_STACK_POOL_SIZE / 32 * 16};
    for (uint32_t i = 0; i < 3 * (DUET_THREADS + 1U); i++) {
        osThreadId_t thread = osThreadNew(endings[i % 3], "a", &attr);
        CHECK_TRACE("a");
        CHECK_EQ(osThreadGetState(thread), osThreadError);
    }
}

static void join_waits_for_every_kind_of_ending(void)
{
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        osThreadId_t thread = spawn_joinable(endings[i], "a", LOW);
        CHECK_EQ(osThreadJoin(thread), osOK);
        CHECK_TRACE("a");
        CHECK_EQ(osThreadJoin(thread), osErrorParameter);
    }
}

static void ended_joinable_thread_stays_until_joined(void)
{
    osThreadId_t thread = spawn_joinable(mark_and_end, "a", HIGH);
    CHECK_EQ(osThreadGetState(thread), osThreadTerminated);
    CHECK_EQ(osThreadGetPriority(thread), osPriorityError);
    CHECK_EQ(osThreadSetPriority(thread, LOW), osErrorResource);
    CHECK_EQ(osThreadSuspend(thread), osErrorResource);
    CHECK_EQ(osThreadResume(thread), osErrorResource);
    CHECK_EQ(osThreadTerminate(thread), osErrorResource);
    CHECK_EQ(osThreadFlagsSet(thread, 1), osFlagsErrorResource);
    CHECK_EQ(osThreadJoin(thread), osOK);
    CHECK_EQ(osThreadGetState(thread), osThreadError);
}

static void joinable_thread_keeps_its_pool_memory(void)
{
    const osThreadAttr_t attr = {.attr_bits = osThreadJoinable,
                                 .priority = HIGH,
                                 .stack_size = DUET_STACK_POOL_SIZE / 64 * 48};
    osThreadId_t thread = osThreadNew(mark_and_end, "a", &attr);
    CHECK(osThreadNew(mark_and_end, "x", &attr) == NULL);
    CHECK_EQ(osThreadJoin(thread), osOK);
    CHECK_EQ(osThreadDetach(osThreadNew(mark_and_end, "b", &attr)), osOK);
    CHECK_EQ(osThreadJoin(osThreadNew(mark_and_end, "c", &attr)), osOK);
    CHECK_TRACE("abc");
}

static void detached_thread_cannot_be_joined(void)
{
    osThreadId_t thread = spawn_joinable(mark_and_end, "a", LOW);
    CHECK_EQ(osThreadDetach(thread), osOK);
    CHECK_EQ(osThreadDetach(thread), osErrorResource);
    CHECK_EQ(osThreadJoin(thread), osErrorResource);
    osDelay(1);
    CHECK_TRACE("a");
    CHECK_EQ(osThreadGetState(thread), osThreadError);
}

static void join(void *thread)
{
    join_status = osThreadJoin(thread != NULL ? thread : osThreadGetId());
    mark('j');
}

static void thread_cannot_join_itself(void)
{
    spawn_joinable(join, NULL, HIGH);
    CHECK_TRACE("j");
    CHECK_EQ(join_status, osErrorResource);
}

static void termination_wakes_the_only_joiner(void)
{
    osThreadId_t thread = spawn_joinable(sleep_forever, NULL, HIGH);
    spawn(join, thread, HIGH);
    CHECK_EQ(osThreadJoin(thread), osErrorResource);
    CHECK_TRACE("");
    CHECK_EQ(osThreadTerminate(thread), osOK);
    CHECK_TRACE("j");
    CHECK_EQ(join_status, osOK);
    CHECK_EQ(osThreadGetState(thread), osThreadError);
}

static void thread_outlives_a_joiner_that_gives_up(void)
{
    osThreadId_t thread = spawn_joinable(mark_and_end, "a", LOW);
    CHECK_EQ(osThreadTerminate(spawn(join, thread, HIGH)), osOK);
    CHECK_EQ(osThreadResume(spawn(join, thread, HIGH)), osOK);
    CHECK(join_status != osOK);
    CHECK_EQ(osThreadJoin(thread), osOK);
    CHECK_TRACE("ja");
}

static void detach_does_not_strand_a_joiner(void)
{
    osThreadId_t thread = spawn_joinable(sleep_forever, NULL, HIGH);
    spawn(join, thread, HIGH);
    osThreadDetach(thread);
    CHECK_EQ(osThreadTerminate(thread), osOK);
    CHECK_TRACE("j");
    CHECK_EQ(osThreadGetState(thread), osThreadError);
}

static void mark_after_a_tick(void *tag)
{
    osDelay(1);
    mark_and_end(tag);
}

static void terminated_thread_never_runs_again(void)
{
    osThreadId_t threads[] = {spawn(mark_and_end, "x", LOW), spawn(mark_after_a_tick, "y", HIGH),
                              spawn(mark_and_end, "z", LOW)};
    spawn(mark_after_a_tick, "a", HIGH);
    osThreadSuspend(threads[2]);
    for (size_t i = 0; i < COUNT_OF(threads); i++) {
        CHECK_EQ(osThreadTerminate(threads[i]), osOK);
    }
    osDelay(3);
    CHECK_TRACE("a");
}

void thread_end_tests(void)
{
    TEST(ended_thread_returns_its_memory);
    TEST(join_waits_for_every_kind_of_ending);
    TEST(ended_joinable_thread_stays_until_joined);
    TEST(joinable_thread_keeps_its_pool_memory);
    TEST(detached_thread_cannot_be_joined);
    TEST(thread_cannot_join_itself);
    TEST(termination_wakes_the_only_joiner);
    TEST(thread_outlives_a_joiner_that_gives_up);
    TEST(detach_does_not_strand_a_joiner);
    TEST(terminated_thread_never_runs_again);
}
