/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The scheduler against the reference model. Whichever thread runs draws a call, makes it on the
 * model and then on the kernel; whichever thread runs next compares the two.
 *
 * Real ticks must decide nothing. An episode is shorter than a time slice, and time passes in
 * leaps through osKernelResume(), with each thread's deadlines at an offset of its own in a leap.
 */
#include <stdio.h>

#include "model.h"
#include "suite.h"

#define EPISODES 100U
#define STEPS    150U
#define LEAP     (SLICE_TICKS * (MODEL_THREADS + 1U))

/* Thread 0 has the lowest priority and never blocks, so that something always runs. */
#define BACKGROUND 0

static osThreadId_t threads[MODEL_THREADS];
static osMutexId_t mutexes[MODEL_MUTEXES];
static osSemaphoreId_t semaphores[MODEL_SEMAPHORES];
static osThreadId_t referee;
static uint32_t generator;
static uint32_t steps;
static bool diverged;

static int draw(int limit)
{
    return (int)random_below(&generator, (uint32_t)limit);
}

/* Both halves of the kernel's priority range, with many ties. */
static int draw_priority(void)
{
    static const int choices[] = {9, 31, 32, 33};
    return choices[draw(COUNT_OF(choices))];
}

static uint32_t draw_ticks(int self)
{
    return LEAP * (uint32_t)draw(3) + SLICE_TICKS * (uint32_t)(self + 1);
}

static uint32_t draw_timeout(int self)
{
    const int kind = self == BACKGROUND ? 0 : draw(5);
    return kind == 0 ? 0 : kind < 3 ? osWaitForever : draw_ticks(self);
}

/* Mutexes are taken in ascending order, since the model does not describe a deadlock. */
static bool may_lock(int self, int mutex)
{
    for (int i = mutex; i < MODEL_MUTEXES; i++) {
        if (model.owners[i] == self) {
            return false;
        }
    }
    return true;
}

static osStatus_t pass_time(uint32_t ticks)
{
    osKernelSuspend();
    osKernelResume(ticks);
    return osOK;
}

#define BOTH(on_model, on_kernel) ((on_model), model_schedule(), (on_kernel))

static osStatus_t random_call(int self)
{
    const int thread = 1 + draw(MODEL_THREADS - 1);
    const int mutex = draw(MODEL_MUTEXES);
    const int semaphore = draw(MODEL_SEMAPHORES);
    const int priority = draw_priority();
    const uint32_t timeout = draw_timeout(self);
    const uint32_t ticks = draw_ticks(self);
    const int choice = draw(20);

    if (choice < 5 && may_lock(self, mutex)) {
        return BOTH(model_lock(mutex, timeout), osMutexAcquire(mutexes[mutex], timeout));
    }
    if (choice < 8) {
        return BOTH(model_unlock(mutex), osMutexRelease(mutexes[mutex]));
    }
    if (choice < 10) {
        return BOTH(model_acquire(semaphore, timeout),
                    osSemaphoreAcquire(semaphores[semaphore], timeout));
    }
    if (choice < 12) {
        return BOTH(model_release(semaphore), osSemaphoreRelease(semaphores[semaphore]));
    }
    if (choice < 14) {
        return BOTH(model_set_priority(thread, priority),
                    osThreadSetPriority(threads[thread], (osPriority_t)priority));
    }
    if (choice < 16) {
        return BOTH(model_resume(thread), osThreadResume(threads[thread]));
    }
    if (choice == 16) {
        return BOTH(model_suspend(thread), osThreadSuspend(threads[thread]));
    }
    if (choice == 17) {
        return BOTH(model_pass_time(LEAP), pass_time(LEAP));
    }
    if (choice == 18 && self != BACKGROUND) {
        return BOTH(model_delay(ticks), osDelay(ticks));
    }
    return BOTH(model_yield(), osThreadYield());
}

static void compare(const char *what, int32_t kernel, int32_t expected)
{
    if (kernel != expected && !diverged) {
        printf("step %u: %s is %d, the model says %d\n", (unsigned)steps, what, (int)kernel,
               (int)expected);
        diverged = true;
    }
}

static void compare_all(int self, osStatus_t status)
{
    compare("the running thread", self, model.running);
    compare("the status", status, model.threads[self].status);
    for (int i = 0; i < MODEL_THREADS; i++) {
        compare("a priority", osThreadGetPriority(threads[i]), model.threads[i].priority);
        compare("being blocked", osThreadGetState(threads[i]) == osThreadBlocked,
                model.threads[i].waits_for != MODEL_READY && !model_is_overdue(i));
    }
    for (int i = 0; i < MODEL_MUTEXES; i++) {
        const int owner = model.owners[i];
        compare("an owner's being right",
                osMutexGetOwner(mutexes[i]) == (owner == MODEL_NOBODY ? NULL : threads[owner]), 1);
    }
    for (int i = 0; i < MODEL_SEMAPHORES; i++) {
        compare("a count", (int32_t)osSemaphoreGetCount(semaphores[i]), (int32_t)model.tokens[i]);
    }
}

static void play(void *argument)
{
    const int self = (int)(intptr_t)argument;
    compare_all(self, osOK);
    while (!diverged && steps < STEPS) {
        steps++;
        compare_all(self, random_call(self));
    }
    osThreadFlagsSet(referee, 1);
}

static void play_episode(uint32_t seed)
{
    int priorities[MODEL_THREADS];
    generator = seed * 2654435761U;
    steps = 0;
    osThreadSetPriority(referee, URGENT);
    for (int i = 0; i < MODEL_MUTEXES; i++) {
        mutexes[i] = osMutexNew(&(osMutexAttr_t){.attr_bits = osMutexPrioInherit});
    }
    for (int i = 0; i < MODEL_SEMAPHORES; i++) {
        semaphores[i] = osSemaphoreNew(MODEL_MAX_TOKENS, 0, NULL);
    }
    for (int i = 0; i < MODEL_THREADS; i++) {
        priorities[i] = i == BACKGROUND ? LOW : draw_priority();
        threads[i] = spawn(play, (void *)(intptr_t)i, (osPriority_t)priorities[i]);
    }
    model_start(priorities);

    const uint32_t start = duet_time_count();
    osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
    CHECK(duet_time_count() - start < (SLICE_TICKS - 1) * TICK_COUNTS);

    for (int i = 0; i < MODEL_THREADS; i++) {
        CHECK_EQ(osThreadTerminate(threads[i]), osOK);
    }
    for (int i = 0; i < MODEL_MUTEXES; i++) {
        CHECK_EQ(osMutexDelete(mutexes[i]), osOK);
    }
    for (int i = 0; i < MODEL_SEMAPHORES; i++) {
        CHECK_EQ(osSemaphoreDelete(semaphores[i]), osOK);
    }
    osThreadSetPriority(referee, NORMAL);
    test_end();
}

static void scheduler_agrees_with_the_model(void)
{
    referee = osThreadGetId();
    for (uint32_t seed = 1; seed <= EPISODES && !diverged; seed++) {
        play_episode(seed);
        if (diverged) {
            printf("in the episode with seed %u\n", (unsigned)seed);
        }
    }
    CHECK(!diverged);
}

void random_tests(void)
{
    TEST(scheduler_agrees_with_the_model);
}
