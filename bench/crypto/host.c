/* SPDX-License-Identifier: Apache-2.0 */
/* S-World with the cryptography service. */
#include <cmsis_os2.h>
#include <duet/board.h>
#include <duet/schedule.h>
#include <duet/system.h>
#include <psa/crypto.h>

#include "bench.h"
#include "probe.h"

/* The guest runs this long between two probes, so the true worst is longer by at most as much. */
#define INTERVAL 1000

static osThreadId_t prober;
static uint32_t longest;

static void on_timer(void *argument)
{
    (void)argument;
    duet_spare_timer_stop();
    osThreadFlagsSet(prober, 1);
}

static void keep_probing(void *argument)
{
    (void)argument;
    for (;;) {
        osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);

        uint32_t before = duet_time_count();

        BENCH_REQUIRE(psa_destroy_key(PSA_KEY_ID_NULL) == PSA_SUCCESS);

        uint32_t taken = duet_time_count() - before;

        longest = taken > longest ? taken : longest;
        duet_spare_timer_start(INTERVAL);
    }
}

DUET_SERVICE(probe)
{
    duet_spare_timer_start(INTERVAL);
    return (int32_t)longest;
}

static void on_end(const duet_guest_info_t *guest)
{
    BENCH_REQUIRE(guest->last_end.outcome == DUET_NS_EXITED);
    duet_exit(guest->last_end.exit_code);
}

int main(void)
{
    osKernelInitialize();
    duet_irq_attach(DUET_IRQ_SPARE_TIMER, on_timer, NULL);
    duet_irq_enable(DUET_IRQ_SPARE_TIMER);
    prober = osThreadNew(keep_probing, NULL, &(osThreadAttr_t){.priority = osPriorityHigh});
    duet_schedule_idle(&(duet_lender_t){.on_end = on_end});
    return osKernelStart();
}
