/* SPDX-License-Identifier: Apache-2.0 */
#include "suite.h"

static osEventFlagsId_t events;

struct request {
    char tag;
    uint32_t flags;
    uint32_t options;
    uint32_t result;
};

static void wait_for(void *argument)
{
    struct request *request = argument;
    request->result = osEventFlagsWait(events, request->flags, request->options, osWaitForever);
    mark(request->tag);
}

static void set_clear_and_poll(void)
{
    CHECK_EQ(osEventFlagsGet(events), 0);
    CHECK_EQ(osEventFlagsSet(events, 0x40000001), 0x40000001);
    CHECK_EQ(osEventFlagsSet(events, 0xe), 0x4000000f);
    CHECK_EQ(osEventFlagsClear(events, 0x40000010), 0x4000000f);
    CHECK_EQ(osEventFlagsSet(events, osFlagsError | 0x10), osFlagsErrorParameter);
    CHECK_EQ(osEventFlagsClear(events, osFlagsError | 1), osFlagsErrorParameter);
    CHECK_EQ(osEventFlagsWait(events, osFlagsError | 1, 0, 0), osFlagsErrorParameter);
    CHECK_EQ(osEventFlagsWait(events, 0x10, osFlagsWaitAny, 0), osFlagsErrorResource);
    CHECK_EQ(osEventFlagsWait(events, 0x11, osFlagsWaitAll, 0), osFlagsErrorResource);
    CHECK_EQ(osEventFlagsWait(events, 0x11, osFlagsWaitAny | osFlagsNoClear, 0), 0xf);
    CHECK_EQ(osEventFlagsWait(events, 0x3, osFlagsWaitAll | osFlagsNoClear, 0), 0xf);
    CHECK_EQ(osEventFlagsWait(events, 0x11, osFlagsWaitAny, 0), 0xf);
    CHECK_EQ(osEventFlagsWait(events, 0x6, osFlagsWaitAll, 0), 0xe);
    CHECK_EQ(osEventFlagsClear(events, 0x8), 0x8);
}

static void event_flags_behave_alike_in_threads_and_isrs(void)
{
    set_clear_and_poll();
    in_both_isr_contexts(set_clear_and_poll);
}

static void set_three(void)
{
    CHECK_EQ(osEventFlagsSet(events, 0x13), 0x10);
}

static void set_three_from_isr(void)
{
    CHECK_EQ(osEventFlagsSet(events, 0x13) & ~3U, 0x10);
}

static void one_set_serves_every_waiter_that_it_satisfies(void)
{
    static struct request requests[] = {
        {'x', 5, osFlagsWaitAll, 0}, {'a', 1, osFlagsNoClear, 0}, {'b', 5, osFlagsWaitAny, 0},
        {'y', 3, osFlagsWaitAll, 0}, {'c', 3, osFlagsWaitAny, 0},
    };
    for (uint32_t from_isr = 0; from_isr < 2; from_isr++) {
        for (size_t i = 0; i < COUNT_OF(requests); i++) {
            spawn(wait_for, &requests[i], HIGH);
        }
        if (from_isr) {
            in_isr(set_three_from_isr);
        } else {
            set_three();
        }
        CHECK_TRACE("abc");
        CHECK_EQ(requests[1].result, 0x13);
        CHECK_EQ(requests[2].result, 0x13);
        CHECK_EQ(requests[4].result, 0x12);
        CHECK_EQ(osEventFlagsClear(events, 0x10), 0x10);
        CHECK_EQ(osEventFlagsSet(events, 5), 0);
        CHECK_EQ(osEventFlagsSet(events, 2), 2);
        CHECK_TRACE("x");
        CHECK_EQ(osEventFlagsSet(events, 1), 0);
        CHECK_TRACE("y");
    }
}

static void set_one(void)
{
    osEventFlagsSet(events, 1);
}

static void flags_from_an_isr_reach_waiters_under_the_lock(void)
{
    static struct request request = {'a', 1, osFlagsWaitAny, 0};
    spawn(wait_for, &request, HIGH);
    osKernelLock();
    in_isr(set_one);
    CHECK_EQ(osEventFlagsClear(events, 1), 0);
    CHECK_TRACE("");
    osKernelUnlock();
    CHECK_TRACE("a");
}

void event_flags_tests(void)
{
    events = osEventFlagsNew(NULL);
    TEST(event_flags_behave_alike_in_threads_and_isrs);
    TEST(one_set_serves_every_waiter_that_it_satisfies);
    TEST(flags_from_an_isr_reach_waiters_under_the_lock);
    CHECK_EQ(osEventFlagsDelete(events), osOK);
}
