/* SPDX-License-Identifier: Apache-2.0 */
/*
 * From a line being raised to the most urgent thread running, while less urgent ones keep the
 * kernel busy. That thread sets a timer for a scattered moment and waits, over and over.
 */
#include <stdbool.h>

#include <cmsis_os2.h>
#include <duet/board.h>
#include <duet/system.h>

#include "bench.h"
#include "loads.h"

enum {
    PROBES = 400000,
    TRACED_PROBES = 3000,
    SHORTEST_DELAY = 300, /* by then the thread is waiting */
    DELAYS = 1024,
};

static osSemaphoreId_t semaphore;
static volatile uint32_t loads_done;
static volatile bool is_calibrated;

static void on_timer(void *unused)
{
    (void)unused;
    duet_spare_timer_stop();
    osSemaphoreRelease(semaphore);
}

/* With the time that the timer's driver takes to start it. */
static uint32_t probe(uint32_t delay)
{
    BENCH_TIME(duet_spare_timer_start, delay);
    BENCH_REQUIRE(BENCH_WAIT(osSemaphoreAcquire, semaphore, osWaitForever) == osOK);
    return bench_between(BENCH_CALL, BENCH_WAKE) - delay;
}

/* Raises the line with the thread waiting and the moment of acceptance known. */
static void raise_quietly(void)
{
    uint32_t ps = bench_mask();

    duet_spare_timer_start(SHORTEST_DELAY);
    bench_unmask(ps, DUET_IRQ_SPARE_TIMER);
}

static void run_loads(void *unused)
{
    (void)unused;
    raise_quietly();
    while (!is_calibrated) {
    }
    for (;; loads_done++) {
        load_run(loads_done % load_count);
    }
}

static void measure(void *unused)
{
    uint32_t probes = bench_runs(PROBES) < PROBES ? TRACED_PROBES : PROBES;
    uint32_t state = 1;

    (void)unused;
    duet_irq_disable(DUET_IRQ_TICK);
    bench_calibrate();
    BENCH_WAIT(osSemaphoreAcquire, semaphore, osWaitForever);

    /* The response to a line that nothing holds back is known, and the rest is the driver's. */
    uint32_t woken = bench_marks[BENCH_WAKE];
    uint32_t with_driver = probe(SHORTEST_DELAY);
    uint32_t response = woken - bench_marks[BENCH_VECTOR] - 1;
    uint32_t driver_time = with_driver - response;

    BENCH_REQUIRE(driver_time < response);
    is_calibrated = true;
    duet_irq_enable(DUET_IRQ_TICK);
    osDelay(1);
    for (uint32_t i = 0; i < probes; i++) {
        state = state * 1664525U + 1013904223U;

        uint32_t maskings = load_maskings;
        uint32_t latency = probe(SHORTEST_DELAY + (state >> 16) % DELAYS) - driver_time;

        if (load_maskings == maskings) {
            bench_add(latency);
        }
    }
    BENCH_REQUIRE(probes < PROBES || loads_done >= load_count);
    bench_report(ROW, BENCH_RAISED, BENCH_WAKE);
    duet_exit(0);
}

int main(void)
{
    osKernelInitialize();
    semaphore = osSemaphoreNew(1, 0, NULL);
    BENCH_REQUIRE(duet_irq_attach(DUET_IRQ_SPARE_TIMER, on_timer, NULL) == DUET_OK);
    BENCH_REQUIRE(duet_irq_enable(DUET_IRQ_SPARE_TIMER) == DUET_OK);
    BENCH_REQUIRE(osThreadNew(measure, NULL, &(osThreadAttr_t){.priority = osPriorityRealtime}));
    BENCH_REQUIRE(
        osThreadNew(run_loads, NULL, &(osThreadAttr_t){.attr_bits = osSafetyClass(LOAD_CLASS)}));
    return osKernelStart();
}
