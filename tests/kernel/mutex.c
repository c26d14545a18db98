/* SPDX-License-Identifier: Apache-2.0 */
/* Ownership, recursion and robustness. */
#include "suite.h"

static osMutexId_t new_mutex(uint32_t attr_bits)
{
    return osMutexNew(&(osMutexAttr_t){.attr_bits = attr_bits});
}

static void take_and_keep(void *mutex)
{
    CHECK_EQ(osMutexAcquire(mutex, osWaitForever), osOK);
    mark('k');
    osThreadSuspend(osThreadGetId());
}

static void only_the_owner_releases(void)
{
    osMutexId_t mutex = new_mutex(osMutexRecursive);
    CHECK(osMutexGetOwner(mutex) == NULL);
    CHECK_EQ(osMutexRelease(mutex), osErrorResource);
    osThreadId_t owner = spawn(take_and_keep, mutex, HIGH);
    CHECK_EQ(osMutexRelease(mutex), osErrorResource);
    CHECK_EQ(osMutexAcquire(mutex, 0), osErrorResource);
    CHECK(osMutexGetOwner(mutex) == owner);
    CHECK_EQ(osMutexDelete(mutex), osOK);
}

static void recursive_mutex_passes_on_at_the_last_release(void)
{
    osMutexId_t mutex = new_mutex(osMutexRecursive);
    for (uint32_t i = 0; i < 255; i++) {
        CHECK_EQ(osMutexAcquire(mutex, 0), osOK);
    }
    osThreadId_t next = spawn(take_and_keep, mutex, HIGH);
    for (uint32_t i = 0; i < 255; i++) {
        CHECK_TRACE("");
        CHECK_EQ(osMutexRelease(mutex), osOK);
    }
    CHECK_TRACE("k");
    CHECK(osMutexGetOwner(mutex) == next);
    CHECK_EQ(osMutexDelete(mutex), osOK);
}

static void recursion_has_a_limit_and_does_not_wrap(void)
{
    osMutexId_t mutex = new_mutex(osMutexRecursive);
    uint32_t depth = 0;
    while (depth <= 0x10000 && osMutexAcquire(mutex, 0) == osOK) {
        depth++;
    }
    CHECK_EQ(osMutexAcquire(mutex, osWaitForever), osErrorResource);
    while (osMutexRelease(mutex) == osOK) {
        depth--;
    }
    CHECK_EQ(depth, 0);
    CHECK_EQ(osMutexDelete(mutex), osOK);
}

static osMutexId_t mutexes[3];

static void take_all_and_keep(void *unused)
{
    (void)unused;
    for (size_t i = 0; i < COUNT_OF(mutexes); i++) {
        CHECK_EQ(osMutexAcquire(mutexes[i], 0), osOK);
    }
    CHECK_EQ(osMutexAcquire(mutexes[0], 0), osOK);
    osThreadSuspend(osThreadGetId());
}

static void take_and_release(void *mutex)
{
    CHECK_EQ(osMutexAcquire(mutex, osWaitForever), osOK);
    CHECK_EQ(osMutexRelease(mutex), osOK);
    CHECK(osMutexGetOwner(mutex) == NULL);
    mark('r');
}

static void only_robust_mutexes_are_released_when_the_owner_ends(void)
{
    osStatus_t (*const endings[])(osThreadId_t) = {osThreadResume, osThreadTerminate};
    for (size_t ending = 0; ending < COUNT_OF(endings); ending++) {
        mutexes[0] = new_mutex(osMutexRobust | osMutexRecursive | osMutexPrioInherit);
        mutexes[1] = new_mutex(0);
        mutexes[2] = new_mutex(osMutexRobust);
        osThreadId_t owner = spawn(take_all_and_keep, NULL, ABOVE);
        spawn(take_and_release, mutexes[0], HIGH);
        CHECK_EQ(endings[ending](owner), osOK);
        CHECK_TRACE("r");
        CHECK_EQ(osMutexAcquire(mutexes[1], 1), osErrorTimeout);
        CHECK_EQ(osMutexAcquire(mutexes[2], 0), osOK);
        for (size_t i = 0; i < COUNT_OF(mutexes); i++) {
            CHECK_EQ(osMutexDelete(mutexes[i]), osOK);
        }
    }
}

static void take_and_end(void *mutex)
{
    CHECK_EQ(osMutexAcquire(mutex, 0), osOK);
}

static void fail_to_use(void *mutex)
{
    osThreadSuspend(osThreadGetId());
    CHECK_EQ(osThreadGetPriority(osThreadGetId()), ABOVE);
    CHECK_EQ(osMutexRelease(mutex), osErrorResource);
    CHECK_EQ(osMutexAcquire(mutex, 0), osErrorResource);
    mark('f');
}

static void time_out(void *mutex)
{
    CHECK_EQ(osMutexAcquire(mutex, 1), osErrorTimeout);
}

static void thread_in_a_dead_owners_memory_does_not_own_its_mutex(void)
{
    const osThreadAttr_t attr = {.priority = ABOVE};
    osMutexId_t mutex = new_mutex(osMutexRecursive | osMutexPrioInherit);
    osThreadId_t dead = osThreadNew(take_and_end, mutex, &attr);
    osThreadId_t heir = osThreadNew(fail_to_use, mutex, &attr);
    CHECK(heir == dead);
    spawn(time_out, mutex, HIGH);
    osThreadResume(heir);
    osDelay(2);
    CHECK_TRACE("f");
    CHECK_EQ(osMutexDelete(mutex), osOK);
}

static void mutex_calls_from_isr(void)
{
    CHECK_EQ(osMutexAcquire(mutexes[0], 0), osErrorISR);
    CHECK_EQ(osMutexRelease(mutexes[0]), osErrorISR);
    CHECK(osMutexGetOwner(mutexes[0]) == NULL);
}

static void isr_cannot_use_a_mutex(void)
{
    mutexes[0] = new_mutex(osMutexRecursive);
    osMutexAcquire(mutexes[0], 0);
    in_both_isr_contexts(mutex_calls_from_isr);
    CHECK_EQ(osMutexRelease(mutexes[0]), osOK);
    CHECK(osMutexGetOwner(mutexes[0]) == NULL);
    CHECK_EQ(osMutexDelete(mutexes[0]), osOK);
}

void mutex_tests(void)
{
    TEST(only_the_owner_releases);
    TEST(recursive_mutex_passes_on_at_the_last_release);
    TEST(recursion_has_a_limit_and_does_not_wrap);
    TEST(only_robust_mutexes_are_released_when_the_owner_ends);
    TEST(thread_in_a_dead_owners_memory_does_not_own_its_mutex);
    TEST(isr_cannot_use_a_mutex);
}
