/* SPDX-License-Identifier: Apache-2.0 */
/* Priority inheritance. Each test starts with three free inheriting mutexes. */
#include "suite.h"

static osMutexId_t mutexes[3];

/* A thread that takes one mutex, if `holds` is not NULL, and then waits for another. */
struct link {
    char tag;
    osMutexId_t holds;
    osMutexId_t wants;
    uint32_t timeout;
};

static void hold_and_want(void *argument)
{
    const struct link link = *(const struct link *)argument;
    if (link.holds != NULL) {
        CHECK_EQ(osMutexAcquire(link.holds, 0), osOK);
    }
    if (osMutexAcquire(link.wants, link.timeout) == osOK) {
        mark(link.tag);
        osMutexRelease(link.wants);
    }
    osMutexRelease(link.holds);
}

/* The priority must be above the caller's, so that the thread runs at once. */
static osThreadId_t contend(osPriority_t priority, struct link link)
{
    return spawn(hold_and_want, &link, priority);
}

static osThreadId_t want(osPriority_t priority, char tag, osMutexId_t mutex)
{
    return contend(priority, (struct link){tag, NULL, mutex, osWaitForever});
}

static osPriority_t own_priority(void)
{
    return osThreadGetPriority(osThreadGetId());
}

static void owner_outranks_a_middle_thread_until_it_releases(void)
{
    osMutexAcquire(mutexes[0], 0);
    want(HIGH, 'h', mutexes[0]);
    CHECK_EQ(own_priority(), HIGH);
    spawn(mark_and_end, "m", ABOVE);
    mark('1');
    osMutexRelease(mutexes[0]);
    CHECK_TRACE("1hm");
}

static void plain_mutex_lends_no_priority(void)
{
    osMutexId_t plain = osMutexNew(NULL);
    osMutexAcquire(plain, 0);
    osMutexAcquire(mutexes[0], 0);
    want(URGENT, 'p', plain);
    CHECK_EQ(own_priority(), NORMAL);
    want(HIGH, 'h', mutexes[0]);
    osMutexRelease(mutexes[0]);
    CHECK_EQ(own_priority(), NORMAL);
    osMutexRelease(plain);
    CHECK_TRACE("hp");
    CHECK_EQ(osMutexDelete(plain), osOK);
}

static void owner_of_several_keeps_the_highest_remaining_priority(void)
{
    const osPriority_t priorities[] = {ABOVE, HIGH, URGENT};
    for (size_t i = 0; i < 3; i++) {
        osMutexAcquire(mutexes[i], 0);
        want(priorities[i], (char)('a' + i), mutexes[i]);
    }
    osMutexRelease(mutexes[1]);
    CHECK_EQ(own_priority(), URGENT);
    osMutexRelease(mutexes[2]);
    CHECK_EQ(own_priority(), ABOVE);
    osMutexRelease(mutexes[0]);
    CHECK_TRACE("cba");
}

static void priority_travels_along_a_chain_and_back(void)
{
    osMutexAcquire(mutexes[0], 0);
    osThreadId_t near = contend(ABOVE, (struct link){'a', mutexes[1], mutexes[0], osWaitForever});
    osThreadId_t far = contend(HIGH, (struct link){'b', mutexes[2], mutexes[1], osWaitForever});
    osThreadId_t last = contend(URGENT, (struct link){'x', NULL, mutexes[2], 2});
    CHECK_EQ(osThreadGetPriority(far), URGENT);
    CHECK_EQ(osThreadGetPriority(near), URGENT);
    CHECK_EQ(own_priority(), URGENT);
    osThreadSetPriority(last, osPriorityISR);
    CHECK_EQ(own_priority(), osPriorityISR);

    spin_ticks(2);
    CHECK_EQ(osThreadGetPriority(far), HIGH);
    CHECK_EQ(osThreadGetPriority(near), HIGH);
    CHECK_EQ(own_priority(), HIGH);
    osMutexRelease(mutexes[0]);
    CHECK_TRACE("ab");
}

static void priority_goes_when_the_waiter_or_the_mutex_does(void)
{
    osStatus_t (*const removals[])(osThreadId_t) = {osThreadSuspend, osThreadResume,
                                                    osThreadTerminate};
    osMutexAcquire(mutexes[0], 0);
    want(ABOVE, 'x', mutexes[0]);
    for (size_t i = 0; i < COUNT_OF(removals); i++) {
        osThreadId_t waiter = want(HIGH, 'y', mutexes[0]);
        CHECK_EQ(own_priority(), HIGH);
        CHECK_EQ(removals[i](waiter), osOK);
        CHECK_EQ(own_priority(), ABOVE);
    }
    CHECK_EQ(osMutexDelete(mutexes[0]), osOK);
    CHECK_EQ(own_priority(), NORMAL);
    CHECK_TRACE("");
}

static void own_priority_changes_beneath_an_inherited_one(void)
{
    osThreadId_t self = osThreadGetId();
    osMutexAcquire(mutexes[0], 0);
    want(HIGH, 'h', mutexes[0]);
    osThreadSetPriority(self, URGENT);
    CHECK_EQ(own_priority(), URGENT);
    osThreadSetPriority(self, LOW);
    CHECK_EQ(own_priority(), HIGH);
    osMutexRelease(mutexes[0]);
    CHECK_EQ(own_priority(), LOW);
    osThreadSetPriority(self, NORMAL);
}

static void deadlock_does_not_hang_the_kernel(void)
{
    osMutexAcquire(mutexes[0], 0);
    contend(ABOVE, (struct link){'a', mutexes[1], mutexes[0], osWaitForever});
    contend(HIGH, (struct link){'x', NULL, mutexes[1], 1});
    CHECK_EQ(osMutexAcquire(mutexes[1], 3), osErrorTimeout);
    CHECK_EQ(osMutexAcquire(mutexes[0], 1), osErrorTimeout);
    osMutexRelease(mutexes[0]);
    CHECK_TRACE("a");
}

static void replace_mutexes(void)
{
    static duet_mutex_cb_t blocks[COUNT_OF(mutexes)];
    for (size_t i = 0; i < COUNT_OF(mutexes); i++) {
        osMutexDelete(mutexes[i]);
        mutexes[i] = osMutexNew(&(osMutexAttr_t){
            .attr_bits = osMutexPrioInherit, .cb_mem = &blocks[i], .cb_size = sizeof blocks[i]});
    }
}

#define INHERITANCE_TEST(function) \
    do {                           \
        replace_mutexes();         \
        TEST(function);            \
    } while (0)

void inheritance_tests(void)
{
    INHERITANCE_TEST(owner_outranks_a_middle_thread_until_it_releases);
    INHERITANCE_TEST(plain_mutex_lends_no_priority);
    INHERITANCE_TEST(owner_of_several_keeps_the_highest_remaining_priority);
    INHERITANCE_TEST(priority_travels_along_a_chain_and_back);
    INHERITANCE_TEST(priority_goes_when_the_waiter_or_the_mutex_does);
    INHERITANCE_TEST(own_priority_changes_beneath_an_inherited_one);
    INHERITANCE_TEST(deadlock_does_not_hang_the_kernel);
}
