/* SPDX-License-Identifier: Apache-2.0 */
/* S-World's part in a benchmark that the guest drives. */
#include "lender.h"

#include <cmsis_os2.h>
#include <duet/monitor.h>
#include <duet/system.h>

#include "bench.h"

static void lend(void *argument)
{
    duet_guest_info_t guest;

    (void)argument;
    while (duet_call_ns() == DUET_NS_IDLE) {
        while (!duet_ns_has_work()) {
            duet_ns_wait();
        }
    }
    duet_guest_inspect(&guest);
    BENCH_REQUIRE(guest.last_end.outcome == DUET_NS_EXITED);
    duet_exit(guest.last_end.exit_code);
}

osThreadId_t bench_lend(void)
{
    osThreadId_t thread =
        osThreadNew(lend, NULL, &(osThreadAttr_t){.name = "lender", .priority = osPriorityIdle});

    BENCH_REQUIRE(thread);
    return thread;
}
