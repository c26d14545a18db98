/* SPDX-License-Identifier: Apache-2.0 */
/* Thread-Metric's seven tests of a kernel, each as the instructions for one of its rounds. */
#include <duet/board.h>

#include "bench.h"
#include "metric_layer.h"

enum {
    LAST = ROUND_COUNTERS - 1
};

/* Five equals, each of which yields to the next. */
static void cooperate(void *index)
{
    for (;;) {
        layer_yield();
        rounds[(uintptr_t)index]++;
    }
}

/* Five threads of rising priority. Each resumes the next, and then suspends itself. */
static void preempt(void *argument)
{
    int self = (int)(intptr_t)argument;

    for (;;) {
        if (self != LAST) {
            layer_resume(self + 1);
        }
        rounds[self]++;
        if (self != 0) {
            layer_suspend(self);
        }
    }
}

/* A handler gives a semaphore that the interrupted thread then takes. */
static void give(void *unused)
{
    (void)unused;
    rounds[0]++;
    layer_give(0);
}

static void interrupt_and_take(void *unused)
{
    (void)unused;
    while (layer_take(0) == LAYER_OK) {
        layer_interrupt();
        rounds[1]++;
    }
    BENCH_REQUIRE(!"the handler has given");
}

/* A handler wakes a thread that preempts the interrupted one. */
static void wake(void *unused)
{
    (void)unused;
    rounds[1]++;
    layer_signal(0);
}

static void be_woken(void *unused)
{
    (void)unused;
    while (layer_await() == LAYER_OK) {
        rounds[0]++;
    }
}

static void interrupt(void *unused)
{
    (void)unused;
    for (;;) {
        layer_interrupt();
        rounds[2]++;
    }
}

static void pass_message(void *unused)
{
    static uint32_t sent[4];
    static uint32_t received[4];

    (void)unused;
    for (;;) {
        layer_send(0, sent);
        layer_receive(0, received);
        BENCH_REQUIRE(received[3] == sent[3]);
        sent[3]++;
        rounds[0]++;
    }
}

static void synchronise(void *unused)
{
    (void)unused;
    for (;;) {
        layer_take(0);
        BENCH_REQUIRE(layer_give(0) == LAYER_OK);
        rounds[0]++;
    }
}

static void allocate(void *unused)
{
    void *block = NULL;

    (void)unused;
    for (;;) {
        layer_allocate(0, &block);
        BENCH_REQUIRE(layer_free(0, block) == LAYER_OK);
        rounds[0]++;
    }
}

static void time_alone(const char *name, osThreadFunc_t loop)
{
    rounds_start(loop, 0, 1);
    rounds_report(name, 1);
    layer_give(0); /* It may have been ended with the token. */
}

static void attach(duet_irq_handler_t handler)
{
    BENCH_REQUIRE(duet_irq_attach(DUET_IRQ_SOFTWARE, handler, NULL) == DUET_OK);
    BENCH_REQUIRE(duet_irq_enable(DUET_IRQ_SOFTWARE) == DUET_OK);
}

static void measure(void)
{
    layer_start();
    for (uint32_t i = 0; i <= LAST; i++) {
        rounds_start(cooperate, i, 1);
    }
    rounds_report("metric.cooperative", ROUND_COUNTERS);

    for (int i = 0; i <= LAST; i++) {
        layer_threads[i] = rounds_start(preempt, (uint32_t)i, ROUND_COUNTERS - i);
        if (i != 0) {
            layer_suspend(i);
        }
    }
    rounds_report("metric.preemptive", ROUND_COUNTERS);

    attach(give);
    time_alone("metric.interrupt", interrupt_and_take);

    attach(wake);
    layer_threads[0] = rounds_start(be_woken, 0, 1);
    rounds_start(interrupt, 0, 2);
    rounds_report("metric.interrupt_preemption", 1);

    time_alone("metric.message", pass_message);
    time_alone("metric.synchronisation", synchronise);
    time_alone("metric.memory", allocate);
}

int main(void)
{
    return bench_main(measure);
}
