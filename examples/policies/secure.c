/* SPDX-License-Identifier: Apache-2.0 */
/* Both worlds want the whole core. Each policy in turn decides what the guest gets. */
#include <stdio.h>

#include <duet/schedule.h>
#include <duet/system.h>
#include <duet/time.h>

static void background_work(void *argument)
{
    (void)argument;
    for (;;) {
    }
}

static void measure(const char *name, int started)
{
    if (started != DUET_OK) {
        duet_panic("the %s policy did not start", name);
    }
    osDelay(10);

    uint64_t start = duet_time_now();
    uint64_t before = duet_ns_time();

    osDelay(100);

    unsigned permille = (unsigned)(1000 * (duet_ns_time() - before) / (duet_time_now() - start));

    printf("%-6s %3u.%u %% for N-World\n", name, permille / 10, permille % 10);
    duet_schedule_stop();
}

static void compare(void *argument)
{
    static const duet_cyclic_t cyclic = {
        .priority = osPriorityNormal,
        .period_us = 10000,
        .windows = {{.start_us = 0, .length_us = 2000}, {.start_us = 5000, .length_us = 1000}},
    };
    static const duet_budget_t budget = {
        .priority = osPriorityNormal,
        .period_us = 4000,
        .budget_us = 1000,
    };

    (void)argument;
    measure("idle", duet_schedule_idle(NULL));
    measure("cyclic", duet_schedule_cyclic(&cyclic, NULL));
    measure("budget", duet_schedule_budget(&budget, NULL));
    duet_exit(0);
}

int main(void)
{
    osKernelInitialize();
    osThreadNew(background_work, NULL, &(osThreadAttr_t){.priority = osPriorityLow});
    osThreadNew(compare, NULL, &(osThreadAttr_t){.priority = osPriorityHigh});
    return osKernelStart();
}
