/* SPDX-License-Identifier: Apache-2.0 */
#include "supervised.h"

#include <duet/system.h>

osThreadId_t start_thread(osThreadFunc_t function, void *argument, osPriority_t priority,
                          uint32_t bits)
{
    osThreadId_t thread =
        osThreadNew(function, argument,
                    &(osThreadAttr_t){.attr_bits = bits, .stack_size = 768, .priority = priority});
    CHECK(thread != NULL);
    return thread;
}

void let_all_run(void)
{
    osThreadSetPriority(osThreadGetId(), osPriorityIdle);
    osThreadSetPriority(osThreadGetId(), URGENT);
}

void clear_up(void)
{
    CHECK_EQ(osKernelDestroyClass(TOP_CLASS, osSafetyWithLowerClass), osOK);
    CHECK_EQ(osThreadGetCount(), 1);
    CHECK_EQ(osThreadGetPriority(osThreadGetId()), URGENT);
}

static osSemaphoreId_t made_by_main;

static void before_the_start_any_class_may_be_given_and_the_default_is_0(void)
{
    CHECK_EQ(osThreadGetClass(osThreadGetId()), TOP_CLASS);
    CHECK_EQ(osKernelDestroyClass(0, osSafetyWithSameClass), osOK);
    CHECK_EQ(osSemaphoreRelease(made_by_main), osErrorParameter);
}

static void run_all(void *unused)
{
    (void)unused;
    RUN(before_the_start_any_class_may_be_given_and_the_default_is_0);
    safety_tests();
    watchdog_tests();
    stop_tests();
    duet_exit(check_finish());
}

int main(void)
{
    static duet_thread_cb_t block;
    static _Alignas(16) uint8_t stack[4096];
    const osThreadAttr_t attr = {
        .attr_bits = osSafetyClass(TOP_CLASS),
        .cb_mem = &block,
        .cb_size = sizeof block,
        .stack_mem = stack,
        .stack_size = sizeof stack,
        .priority = URGENT,
    };

    CHECK_EQ(osKernelProtect(0), osError);
    CHECK_EQ(osThreadProtectPrivileged(), osError);
    osKernelInitialize();
    CHECK_EQ(osThreadFeedWatchdog(1), osError);
    made_by_main = osSemaphoreNew(1, 0, NULL);
    CHECK(made_by_main != NULL);
    CHECK(osThreadNew(run_all, NULL, &attr) != NULL);
    osKernelStart();
    return 1;
}
