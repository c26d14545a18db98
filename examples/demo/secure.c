/* SPDX-License-Identifier: Apache-2.0 */
/* S-World: runs the control loop, gives the guest what time is left, and judges the outcome. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include <duet/board.h>
#include <duet/schedule.h>
#include <duet/system.h>

#include "control.h"

enum {
    LOAD_PROHIBITED = 28,
    PATIENCE_TICKS = 2000,
    AFTERMATH_TICKS = 200,
};

static osThreadId_t supervisor;

static void on_guest_end(const duet_guest_info_t *guest)
{
    (void)guest;
    osThreadFlagsSet(supervisor, 1);
}

static bool loop_was_unharmed(const char *phase)
{
    struct control_record record = control_take_record();

    printf("%s: %" PRIu32 " periods, %" PRIu32 " deadlines missed, worst latency %" PRIu32
           " instructions, motor at %" PRId32 " rpm\n",
           phase, record.periods, record.misses, record.worst_latency, record.speed);
    return record.periods && !record.misses && record.target &&
           abs(record.speed - record.target) < record.target / 50;
}

static void supervise(void *argument)
{
    duet_guest_info_t guest;

    (void)argument;
    printf("control loop running at %d Hz; starting the guest\n", CONTROL_HZ);
    osThreadFlagsWait(1, osFlagsWaitAny, PATIENCE_TICKS);

    bool unharmed = loop_was_unharmed("with the guest");

    osDelay(AFTERMATH_TICKS);
    unharmed &= loop_was_unharmed("after its end");

    duet_guest_inspect(&guest);

    bool stopped = guest.last_end.outcome == DUET_NS_CRASHED &&
                   guest.last_end.cause == LOAD_PROHIBITED &&
                   guest.last_end.address == DUET_RAM_BASE;

    puts(!stopped    ? "FAIL: the guest was not stopped at secure memory"
         : !unharmed ? "FAIL: the control loop was disturbed"
                     : "PASS: the guest was stopped, and the control loop never missed a deadline");
    duet_exit(stopped && unharmed ? EXIT_SUCCESS : EXIT_FAILURE);
}

int main(void)
{
    osKernelInitialize();
    control_start();
    supervisor = osThreadNew(supervise, NULL, &(osThreadAttr_t){.name = "supervisor"});
    if (duet_schedule_idle(&(duet_lender_t){.on_end = on_guest_end}) != DUET_OK) {
        duet_panic("the schedule did not start");
    }
    return osKernelStart();
}
