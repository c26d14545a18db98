/* SPDX-License-Identifier: Apache-2.0 */
/* The response to a mid interrupt in the world that owns it. */
#include <cmsis_os2.h>
#include <duet/board.h>

#include "bench.h"
#include "response.h"

static uint32_t attach(uint32_t line, bench_function_t *handler, void *argument)
{
    BENCH_REQUIRE(duet_irq_attach(line, (duet_irq_handler_t)handler, argument) == DUET_OK);
    BENCH_REQUIRE(duet_irq_enable(line) == DUET_OK);
    return line;
}

uint32_t response_attach(uint32_t level)
{
#ifdef DUET_IRQ_ALARM
    if (level == 2) {
        bench_entry_target = duet_alarm_stop;
        return attach(DUET_IRQ_ALARM, bench_entry, NULL);
    }
#endif
    BENCH_REQUIRE(level == 3);
    bench_entry_target = duet_spare_timer_stop;
    return attach(DUET_IRQ_SPARE_TIMER, bench_entry, NULL);
}

void response_arm(uint32_t level)
{
#ifdef DUET_IRQ_ALARM
    if (level == 2) {
        duet_alarm_set(duet_time_count() + RESPONSE_DELAY);
        return;
    }
#endif
    BENCH_REQUIRE(level == 3);
    duet_spare_timer_start(RESPONSE_DELAY);
}

static void time_response(const char *name, uint32_t level, uint32_t line, bench_mark_t end)
{
    for (uint32_t run = bench_runs(BENCH_RUNS); run; run--) {
        uint32_t ps = bench_mask();

        response_arm(level);
        bench_unmask(ps, line);
        BENCH_REQUIRE((int32_t)bench_between(BENCH_VECTOR, end) > 0);
        bench_add(bench_between(BENCH_VECTOR, end));
    }
    bench_report(name, BENCH_VECTOR, end);
}

void response_mid(const char *name, uint32_t level)
{
    time_response(name, level, response_attach(level), BENCH_ENTRY);
}

/* These handlers are part of the figure, with their call to the timer's driver. */
static void set_flag(osThreadId_t thread)
{
    duet_spare_timer_stop();
    osThreadFlagsSet(thread, 1);
}

static void release(osSemaphoreId_t semaphore)
{
    duet_spare_timer_stop();
    osSemaphoreRelease(semaphore);
}

static void wait(void *semaphore)
{
    for (;;) {
        BENCH_REQUIRE(semaphore
                          ? BENCH_WAIT(osSemaphoreAcquire, semaphore, osWaitForever) == osOK
                          : BENCH_WAIT(osThreadFlagsWait, 1, osFlagsWaitAny, osWaitForever) == 1);
    }
}

uint32_t response_attach_thread(bool by_flag)
{
    osSemaphoreId_t semaphore = by_flag ? NULL : osSemaphoreNew(1, 0, NULL);
    osThreadId_t thread =
        osThreadNew(wait, semaphore, &(osThreadAttr_t){.priority = osPriorityHigh});

    BENCH_REQUIRE(thread);
    return by_flag ? attach(DUET_IRQ_SPARE_TIMER, (bench_function_t *)set_flag, thread)
                   : attach(DUET_IRQ_SPARE_TIMER, (bench_function_t *)release, semaphore);
}

void response_thread(const char *name, bool by_flag)
{
    time_response(name, 3, response_attach_thread(by_flag), BENCH_WAKE);
}
