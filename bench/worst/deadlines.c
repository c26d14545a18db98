/* SPDX-License-Identifier: Apache-2.0 */
/*
 * How late a secure timer's handler can be beside a hostile guest: for every way to mask, the tick,
 * the alarm and the spare timer with no kernel, and then the spare timer under every policy, as the
 * kernel and the policies take the other two. The handler reads the secure timer, so the figure
 * includes the instructions up to that read.
 */
#include "deadlines.h"

#include <duet/schedule.h>
#include <duet/system.h>

#include "bench.h"

enum {
    PROBES = 400,
    /* From less than the way back into the guest, to more than a period of the guard. */
    SHORTEST_SPACING = 150,
    SPACINGS = 10007,
    STRIDE = 6181,
};

static void set_spare_timer(uint32_t count)
{
    duet_spare_timer_start(count - duet_time_count());
}

static void stop_tick(void)
{
    duet_irq_disable(DUET_IRQ_TICK);
}

static const struct timer {
    uint32_t line;
    void (*set)(uint32_t count);
    void (*stop)(void);
} tick = {DUET_IRQ_TICK, duet_board_tick_set, stop_tick},
  alarm = {DUET_IRQ_ALARM, duet_alarm_set, duet_alarm_stop},
  spare = {DUET_IRQ_SPARE_TIMER, set_spare_timer, duet_spare_timer_stop};

static uint32_t due;
static volatile uint32_t left;

DUET_SERVICE(do_nothing)
{
    return DUET_OK;
}

/* Every other probe comes soon, to land on each instruction of the way back into the guest. */
static void arm(const struct timer *timer)
{
    static uint32_t n;

    n++;
    due = duet_time_count() + SHORTEST_SPACING + (n % 2 ? n / 2 % 256 : n * STRIDE % SPACINGS);
    timer->set(due);
}

static void on_timer(void *argument)
{
    const struct timer *timer = argument;

    bench_add(duet_time_count() - due);
    if (--left) {
        arm(timer);
    } else {
        timer->stop();
        duet_ns_recall();
    }
}

static void probe(const struct timer *timer, bench_function_t *wait)
{
    left = bench_runs(PROBES);
    arm(timer);
    BENCH_REQUIRE(duet_irq_attach(timer->line, on_timer, (void *)(uintptr_t)timer) == DUET_OK);
    BENCH_REQUIRE(duet_irq_enable(timer->line) == DUET_OK);
    while (left) {
        wait();
    }
}

/* A traced run must be short. */
static uint32_t ways(void)
{
    return bench_runs(PROBES) < PROBES ? 1 : WAYS;
}

static void restart(uint32_t way)
{
    WAY = way;
    duet_guest_restart();
}

static void lend(void)
{
    BENCH_REQUIRE(duet_call_ns() == DUET_NS_RECALLED);
}

static void doze(void)
{
    osDelay(5);
}

static void probe_under(int started)
{
    duet_guest_info_t guest;

    BENCH_REQUIRE(started == DUET_OK);
    for (uint32_t way = 0; way < ways(); way++) {
        restart(way);
        doze();
        probe(&spare, doze);
        duet_guest_inspect(&guest);
        BENCH_REQUIRE(guest.running);
    }
    BENCH_REQUIRE(duet_schedule_stop() == DUET_OK);
}

static void measure(void *argument)
{
    static const duet_cyclic_t cyclic = {
        .priority = osPriorityLow, .period_us = 1000, .windows = {{100, 800}}};
    static const duet_budget_t budget = {
        .priority = osPriorityLow, .period_us = 1000, .budget_us = 500};

    (void)argument;
    probe_under(duet_schedule_idle(NULL));
    probe_under(duet_schedule_cyclic(&cyclic, NULL));
    probe_under(duet_schedule_budget(&budget, NULL));
    bench_report("irq.worst.hostile.timer", BENCH_RAISED, BENCH_ENTRY);
    duet_exit(0);
}

int main(void)
{
    bench_calibrate();
    for (uint32_t way = 0; way < ways(); way++) {
        restart(way);
        probe(&tick, lend);
        probe(&alarm, lend);
        probe(&spare, lend);
    }
    osKernelInitialize();
    BENCH_REQUIRE(osThreadNew(measure, NULL, NULL));
    return osKernelStart();
}
