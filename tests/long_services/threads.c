/* SPDX-License-Identifier: Apache-2.0 */
/* The guest's threads during a long service. */
#include <check.h>
#include <cmsis_os2.h>
#include <duet/kernel.h>
#include <duet/system.h>

#include "services.h"

/* More than there are tickets. */
#define CALLERS 20
#define ROUNDS  50000

static duet_thread_cb_t blocks[CALLERS];
static uint64_t stacks[CALLERS][128];
static volatile int32_t results[CALLERS];
static volatile uint32_t waiting, most_waiting;

static void call(void *argument)
{
    uintptr_t index = (uintptr_t)argument;

    waiting++;
    most_waiting = waiting > most_waiting ? waiting : most_waiting;
    results[index] = long_stir(index ? 100 : 20 * ROUNDS, index, 1, 2, 3);
    waiting--;
}

static osThreadId_t start_caller(uintptr_t index)
{
    const osThreadAttr_t attributes = {
        .attr_bits = osThreadJoinable,
        .cb_mem = &blocks[index],
        .cb_size = sizeof *blocks,
        .stack_mem = stacks[index],
        .stack_size = sizeof *stacks,
        .priority = osPriorityLow + (osPriority_t)index,
    };

    return osThreadNew(call, (void *)index, &attributes);
}

static void other_threads_run(void)
{
    osThreadId_t caller = start_caller(0);

    for (int i = 0; i < 20; i++) {
        osDelay(1);
        CHECK_EQ(waiting, 1);
    }
    CHECK_EQ(osThreadJoin(caller), osOK);
}

static void each_caller_gets_its_own_result(void)
{
    osThreadId_t callers[CALLERS];

    for (uint32_t i = 0; i < CALLERS; i++) {
        callers[i] = start_caller(i);
        osDelay(1);
    }
    for (uint32_t i = 0; i < CALLERS; i++) {
        CHECK_EQ(osThreadJoin(callers[i]), osOK);
        CHECK_EQ(results[i], stir(i ? 100 : 20 * ROUNDS, i, 1, 2, 3));
    }
    CHECK(most_waiting > 16);
}

static void suspended_caller_holds_nobody_up(void)
{
    osThreadId_t caller = start_caller(0);

    osDelay(2);
    CHECK_EQ(osThreadSuspend(caller), osOK);
    CHECK_EQ(long_stir(10, 4, 3, 2, 1), stir(10, 4, 3, 2, 1));
    CHECK_EQ(waiting, 1);
    CHECK_EQ(osThreadResume(caller), osOK);
    CHECK_EQ(osThreadJoin(caller), osOK);
}

static void run(void *argument)
{
    (void)argument;
    RUN(other_threads_run);
    RUN(each_caller_gets_its_own_result);
    RUN(suspended_caller_holds_nobody_up);
    duet_exit(check_finish());
}

int main(void)
{
    osKernelInitialize();
    osThreadNew(run, NULL, &(osThreadAttr_t){.priority = osPriorityHigh});
    return osKernelStart();
}
