/* SPDX-License-Identifier: Apache-2.0 */
/* S-World on the application's own board: its tick, guard, map and range checks must all follow. */
#include <cmsis_os2.h>
#include <duet/board.h>
#include <duet/buffer.h>
#include <duet/monitor.h>
#include <duet/system.h>

#include "check.h"

static volatile uint32_t ticks_seen;

static void count_ticks(void *argument)
{
    (void)argument;
    for (;;) {
        osDelay(1);
        ticks_seen++;
    }
}

static void buffers_follow_the_map(void)
{
    CHECK(duet_guest_can_write((duet_guest_ptr_t){0x60040000}, 0x20000));
    CHECK(!duet_guest_can_read((duet_guest_ptr_t){0x6003ffff}, 1));
    CHECK(!duet_guest_can_read((duet_guest_ptr_t){0x60060000}, 1));
    CHECK((uintptr_t)&ticks_seen - 0x40160000 < 0x20000);
}

static void guest_runs_until_it_leaves_the_map(void)
{
    duet_guest_info_t guest;
    int outcome;

    do {
        outcome = duet_call_ns();
    } while (outcome == DUET_NS_IDLE);
    duet_guest_inspect(&guest);
    CHECK_EQ(outcome, DUET_NS_CRASHED);
    CHECK_EQ(guest.last_end.address, 0x60000000);
    CHECK(guest.violations >= 4);
    CHECK(ticks_seen >= 9);
    CHECK_EQ(ticks_seen, osKernelGetTickCount());
}

static void run_tests(void *argument)
{
    (void)argument;
    RUN(buffers_follow_the_map);
    RUN(guest_runs_until_it_leaves_the_map);
    duet_exit(check_finish());
}

int main(void)
{
    osKernelInitialize();
    osThreadNew(run_tests, NULL, NULL);
    osThreadNew(count_ticks, NULL, &(osThreadAttr_t){.priority = osPriorityHigh});
    return osKernelStart();
}
