/* SPDX-License-Identifier: Apache-2.0 */
#include "suite.h"

static osSemaphoreId_t semaphore;

static void impossible_counts_are_refused(void)
{
    CHECK(osSemaphoreNew(0, 0, NULL) == NULL);
    CHECK(osSemaphoreNew(2, 3, NULL) == NULL);
}

static void count_down_and_up(void)
{
    CHECK_EQ(osSemaphoreRelease(NULL), osErrorParameter);
    CHECK_EQ(osSemaphoreRelease(semaphore), osErrorResource);
    for (uint32_t left = 3; left > 0; left--) {
        CHECK_EQ(osSemaphoreGetCount(semaphore), left);
        CHECK_EQ(osSemaphoreAcquire(semaphore, 0), osOK);
    }
    CHECK_EQ(osSemaphoreAcquire(semaphore, 0), osErrorResource);
    for (uint32_t stored = 0; stored < 3; stored++) {
        CHECK_EQ(osSemaphoreGetCount(semaphore), stored);
        CHECK_EQ(osSemaphoreRelease(semaphore), osOK);
    }
}

static void count_stays_between_zero_and_the_maximum(void)
{
    semaphore = osSemaphoreNew(3, 3, NULL);
    count_down_and_up();
    in_both_isr_contexts(count_down_and_up);
    CHECK_EQ(osSemaphoreDelete(semaphore), osOK);
}

static void large_counts_are_not_truncated(void)
{
    semaphore = osSemaphoreNew(0x10000, 0xffff, NULL);
    CHECK_EQ(osSemaphoreRelease(semaphore), osOK);
    CHECK_EQ(osSemaphoreGetCount(semaphore), 0x10000);
    CHECK_EQ(osSemaphoreRelease(semaphore), osErrorResource);
    CHECK_EQ(osSemaphoreDelete(semaphore), osOK);
}

static void acquire(void *tag)
{
    CHECK_EQ(osSemaphoreAcquire(semaphore, osWaitForever), osOK);
    mark_and_end(tag);
}

static void release_three_times(void)
{
    for (uint32_t i = 0; i < 3; i++) {
        CHECK_EQ(osSemaphoreRelease(semaphore), osOK);
    }
}

static void tokens_for_waiters_do_not_count_against_the_maximum(void)
{
    semaphore = osSemaphoreNew(1, 0, NULL);
    spawn(acquire, "b", ABOVE);
    spawn(acquire, "a", HIGH);
    in_isr(release_three_times);
    CHECK_TRACE("ab");
    CHECK_EQ(osSemaphoreGetCount(semaphore), 1);
    CHECK_EQ(osSemaphoreDelete(semaphore), osOK);
}

void semaphore_tests(void)
{
    TEST(impossible_counts_are_refused);
    TEST(count_stays_between_zero_and_the_maximum);
    TEST(large_counts_are_not_truncated);
    TEST(tokens_for_waiters_do_not_count_against_the_maximum);
}
