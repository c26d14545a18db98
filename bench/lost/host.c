/* SPDX-License-Identifier: Apache-2.0 */
/*
 * How many instructions a cooperative guest loses in a tenth of a second, under each of several
 * secure loads. This uses only what release 0.1.0 had, whose figures are the limits.
 */
#include <duet/schedule.h>
#include <duet/system.h>

#include "bench.h"
#include "lost.h"

enum {
    SPAN = DUET_TIME_HZ / 10,
    /* Each drifts through every phase of the tick within the span. */
    SLOW_HZ = 1010,
    FAST_HZ = 10010,
    FLAG_DUE = 1,
};

/* A periodic secure timer, unless `hz` is 0. */
struct load {
    const char *row;
    enum habit habit;
    uint32_t hz;
    bool wakes_thread;
};

static uint32_t due, period;
static osThreadId_t worker, woken;

DUET_SERVICE(do_nothing)
{
    return DUET_OK;
}

static void set_timer(void)
{
    due += period;
    duet_spare_timer_start(due - duet_time_count());
}

static void on_timer(void *argument)
{
    (void)argument;
    set_timer();
    if (woken) {
        osThreadFlagsSet(woken, FLAG_DUE);
    }
}

static void work(void *argument)
{
    (void)argument;
    for (;;) {
        osThreadFlagsWait(FLAG_DUE, osFlagsWaitAny, osWaitForever);
    }
}

/* `pass` lets the guest run for so many counts. */
static void measure(const struct load *load, void (*pass)(uint32_t counts))
{
    SHARED->habit = load->habit;
    duet_guest_restart();
    pass(SPAN / 10);
    if (load->hz) {
        woken = load->wakes_thread ? worker : NULL;
        period = DUET_TIME_HZ / load->hz;
        due = duet_time_count();
        set_timer();
    }

    uint32_t began = duet_time_count();
    uint32_t before = SHARED->instructions;

    pass(SPAN);

    uint32_t computed = SHARED->instructions - before;
    uint32_t elapsed = duet_time_count() - began;

    duet_spare_timer_stop();
    BENCH_REQUIRE(computed > elapsed / 2 && computed < elapsed);
    bench_add(elapsed - computed);
    bench_report(load->row, BENCH_UNMARKED, BENCH_UNMARKED);
}

static void on_alarm(void *argument)
{
    (void)argument;
    duet_alarm_stop();
    duet_ns_recall();
}

static void lend(uint32_t counts)
{
    duet_alarm_set(duet_time_count() + counts);
    BENCH_REQUIRE(duet_call_ns() == DUET_NS_RECALLED);
}

static void doze(uint32_t counts)
{
    osDelay(counts / (DUET_TIME_HZ / osKernelGetTickFreq()));
}

static void measure_under(int started, const struct load *loads)
{
    BENCH_REQUIRE(started == DUET_OK);
    for (; loads->row; loads++) {
        measure(loads, doze);
    }
    BENCH_REQUIRE(duet_schedule_stop() == DUET_OK);
}

static void measure_policies(void *argument)
{
    static const struct load under_idle[] = {
        {"lost.idle", COMPUTES, 0, false},
        {"lost.idle.1k", COMPUTES, SLOW_HZ, false},
        {"lost.idle.10k", COMPUTES, FAST_HZ, false},
        {"lost.idle.1k.thread", COMPUTES, SLOW_HZ, true},
        {"lost.idle.10k.thread", COMPUTES, FAST_HZ, true},
        {"lost.idle.ticking", TICKS, 0, false},
        {"lost.idle.masking", MASKS, 0, false},
        {"lost.idle.masking.10k", MASKS, FAST_HZ, false},
        {"lost.idle.calling", CALLS, 0, false},
        {0},
    };
    static const struct load under_cyclic[] = {{"lost.cyclic", COMPUTES, 0, false}, {0}};
    static const struct load under_budget[] = {{"lost.budget", COMPUTES, 0, false}, {0}};
    static const duet_cyclic_t cyclic = {
        .priority = osPriorityLow, .period_us = 1000, .windows = {{100, 900}}};
    static const duet_budget_t budget = {
        .priority = osPriorityLow, .period_us = 1000, .budget_us = 500};

    (void)argument;
    worker = osThreadNew(work, NULL, NULL);
    BENCH_REQUIRE(worker);
    measure_under(duet_schedule_idle(NULL), under_idle);
    measure_under(duet_schedule_cyclic(&cyclic, NULL), under_cyclic);
    measure_under(duet_schedule_budget(&budget, NULL), under_budget);
    duet_exit(0);
}

static void attach(uint32_t line, duet_irq_handler_t handler)
{
    BENCH_REQUIRE(duet_irq_attach(line, handler, NULL) == DUET_OK);
    BENCH_REQUIRE(duet_irq_enable(line) == DUET_OK);
}

int main(void)
{
    bench_calibrate();
    attach(DUET_IRQ_ALARM, on_alarm);
    attach(DUET_IRQ_SPARE_TIMER, on_timer);
    measure(&(struct load){"lost.tee", COMPUTES, 0, false}, lend);
    measure(&(struct load){"lost.tee.10k", COMPUTES, FAST_HZ, false}, lend);
    osKernelInitialize();
    BENCH_REQUIRE(osThreadNew(measure_policies, NULL, NULL));
    return osKernelStart();
}
