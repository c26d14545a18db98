/* SPDX-License-Identifier: Apache-2.0 */
/*
 * A busy S-World for real guests: a thread takes the core from the guest every few thousand
 * instructions, at ever different points. If the build declares the optional registers, that thread
 * and the services use them.
 */
#include "host.h"

#include <duet/board.h>
#include <duet/irq.h>
#include <duet/schedule.h>
#include <duet/system.h>

#include "check.h"
#include "exercise.h"

static uint32_t preemptions, comparisons;
static uint32_t crash_cause, crash_address;

static void use_registers(uint32_t step)
{
#ifdef DUET_USES_FPU
    CHECK(exercise_holds(step, 40, 0));
#else
    (void)step;
#endif
}

DUET_SERVICE(churn)
{
    use_registers(6);
    return DUET_OK;
}

DUET_SERVICE(weigh, uint32_t a, uint32_t b, uint32_t c, uint32_t d, uint32_t e)
{
    return (int32_t)(a + 2 * b + 3 * c + 4 * d + 5 * e);
}

DUET_SERVICE(echo, uint32_t value)
{
    return (int32_t)value;
}

DUET_SERVICE(compare, uint32_t actual, uint32_t expected, uint32_t line)
{
    comparisons++;
    return check_equal(actual, expected, "the value", "guest", (int)line);
}

DUET_SERVICE(expect_crash, uint32_t cause, uint32_t address)
{
    crash_cause = cause;
    crash_address = address;
    return DUET_OK;
}

static void on_timer(void *thread)
{
    duet_spare_timer_stop();
    osThreadFlagsSet(thread, 1);
}

static void preempt(void *argument)
{
    (void)argument;
    duet_irq_attach(DUET_IRQ_SPARE_TIMER, on_timer, osThreadGetId());
    duet_irq_enable(DUET_IRQ_SPARE_TIMER);
    for (uint32_t round = 0;; round++) {
        uint64_t before = duet_ns_time();

        duet_spare_timer_start(1000 + round * 37 % 1999);
        osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
        preemptions += duet_ns_time() != before;
        use_registers(100 + round % 64);
    }
}

static void judge(const duet_guest_info_t *guest)
{
    if (crash_cause) {
        CHECK_EQ(guest->last_end.outcome, DUET_NS_CRASHED);
        CHECK_EQ(guest->last_end.cause, crash_cause);
        CHECK_EQ(guest->last_end.address, crash_address);
    } else {
        CHECK_EQ(guest->last_end.outcome, DUET_NS_EXITED);
        CHECK_EQ(guest->last_end.exit_code, 0);
    }
    CHECK_EQ(guest->violations, 0);
    CHECK(comparisons > 0);
    CHECK(preemptions > 300);
    duet_exit(check_finish());
}

int main(void)
{
    osKernelInitialize();
    osThreadNew(preempt, NULL, NULL);
    duet_schedule_idle(&(duet_lender_t){.on_end = judge});
    return osKernelStart();
}
