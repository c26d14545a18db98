/* SPDX-License-Identifier: Apache-2.0 */
#include <duet/system.h>

#include "suite.h"

static void run_all(void *unused)
{
    (void)unused;
    startup_tests();
    control_tests();
    thread_tests();
    thread_end_tests();
    scheduling_tests();
    thread_flags_tests();
    object_tests();
    wait_tests();
    event_flags_tests();
    semaphore_tests();
    mutex_tests();
    inheritance_tests();
    memory_pool_tests();
    message_queue_tests();
    timer_tests();
    idle_tests();
    irq_tests();
    register_tests();
    libc_tests();
    WITH_ALARM(latency_tests());
    urgency_tests();
    random_tests();
    WITH_ALARM(race_tests());
    WITH_ALARM(stress_tests());
    time_tests();
    duet_exit(check_finish());
}

int main(void)
{
    static duet_thread_cb_t block;
    static _Alignas(16) uint8_t stack[4096];
    const osThreadAttr_t attr = {
        .name = "tests",
        .attr_bits = osSafetyClass(DUET_TIMER_CLASS),
        .cb_mem = &block,
        .cb_size = sizeof block,
        .stack_mem = stack,
        .stack_size = sizeof stack,
    };

    startup_tests_before_start();
    CHECK(osThreadNew(run_all, NULL, &attr) != NULL);
    osKernelStart();
    return 1;
}
