/* SPDX-License-Identifier: Apache-2.0 */
/* A restart while one call is parked and another waits for it. */
#include <check.h>
#include <cmsis_os2.h>
#include <duet/system.h>

#include "services.h"

DUET_SSC(first_ticket, DUET_SSC_BASE + 0x30);
DUET_SSC(second_ticket, DUET_SSC_BASE + 0x31);

static void call(void *argument)
{
    (void)argument;
    long_wait(3000000, UNCOVERED);
}

static void leave_two_calls(void)
{
    osThreadNew(call, NULL, &(osThreadAttr_t){.priority = osPriorityLow});
    osDelay(2);
    osThreadNew(call, NULL, NULL);
    osDelay(2);
    CHECK_EQ(ask(BEGUN), 1);
    CHECK_EQ(ask(ENDED), 0);
    CHECK(ask(SECRETS) > 0);
}

static void parked_call_has_ended_and_nothing_is_left(void)
{
    CHECK_EQ(ask(ENDED_BEFORE_HOOK), 1);
    CHECK_EQ(ask(SECRETS), 0);
    CHECK_EQ(first_ticket(), DUET_ERROR_PARAMETER);
    CHECK_EQ(second_ticket(), DUET_ERROR_PARAMETER);
    CHECK_EQ(long_stir(10, 1, 2, 3, 4), stir(10, 1, 2, 3, 4));
    CHECK_EQ(ask(BEGUN), 1);
}

static void run(void *argument)
{
    (void)argument;
    if (ask(STARTS) == 1) {
        RUN(leave_two_calls);
        if (!check_finish()) {
            restart();
        }
    } else {
        RUN(parked_call_has_ended_and_nothing_is_left);
    }
    duet_exit(check_finish());
}

int main(void)
{
    osKernelInitialize();
    osThreadNew(run, NULL, &(osThreadAttr_t){.priority = osPriorityHigh});
    return osKernelStart();
}
