/* SPDX-License-Identifier: Apache-2.0 */
/* S-World for guest.c. */
#include <duet/board.h>
#include <duet/guard.h>

#include "bench.h"
#include "lender.h"
#include "response.h"
#include "services.h"

/*
 * The guest waits, masked, to see the line rise. If a tick fell due meanwhile, the guard would have
 * the line served with it, and the guest would wait for ever.
 */
static void stop_tick(void)
{
    duet_irq_disable(DUET_IRQ_TICK);
    duet_guard_expect(DUET_IRQ_TICK, duet_time_count());
}

DUET_SERVICE(secure_attach, uint32_t level)
{
    stop_tick();
    return (int32_t)response_attach(level);
}

DUET_SERVICE(secure_attach_thread)
{
    return (int32_t)response_attach_thread(false);
}

DUET_SERVICE(secure_arm, uint32_t level)
{
    response_arm(level);
    return DUET_OK;
}

DUET_SERVICE(secure_mark, uint32_t mark)
{
    return mark <= BENCH_ENTRY ? (int32_t)bench_marks[mark] : DUET_ERROR_PARAMETER;
}

int main(void)
{
    osKernelInitialize();
    bench_lend();
    return osKernelStart();
}
