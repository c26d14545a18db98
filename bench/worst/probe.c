/* SPDX-License-Identifier: Apache-2.0 */
#include "probe.h"

#include <cmsis_os2.h>
#include <duet/board.h>
#include <duet/guard.h>

#include "bench.h"

enum {
    PAST_THE_HANDLER = 100, /* what remains of it once it has set the timer */
    LONGEST_DRIVER_TIME = 30,
    QUIET_DELAY = 200,
};

bool probe_is_unannounced;

static uint32_t driver_time; /* from BENCH_CALL until the timer begins to count */
static uint32_t delay, done, wanted;
static uint32_t (*next_spacing)(uint32_t n);

static void arm(uint32_t counts)
{
    delay = counts;
    BENCH_TIME(duet_spare_timer_start, counts);
#ifdef DUET_TIME_COUNTER
    if (probe_is_unannounced) {
        duet_guard_expect(DUET_IRQ_SPARE_TIMER, duet_time_count() - QUIET_DELAY);
    }
#endif
}

static uint32_t latency(void)
{
    return bench_between(BENCH_CALL, BENCH_ENTRY) - driver_time - delay;
}

/* The response to a line that nothing holds back is known, and the rest is the driver's. */
void probe_calibrate(void)
{
    bench_entry_target = duet_spare_timer_stop;
    BENCH_REQUIRE(duet_irq_attach(DUET_IRQ_SPARE_TIMER, (duet_irq_handler_t)bench_entry, NULL) ==
                  DUET_OK);
    BENCH_REQUIRE(duet_irq_enable(DUET_IRQ_SPARE_TIMER) == DUET_OK);
    osDelay(1);

    uint32_t ps = bench_mask();

    arm(QUIET_DELAY);
    bench_unmask(ps, DUET_IRQ_SPARE_TIMER);

    uint32_t response = bench_between(BENCH_VECTOR, BENCH_ENTRY);
    uint32_t previous = bench_marks[BENCH_ENTRY];

    arm(QUIET_DELAY);
    while (bench_marks[BENCH_ENTRY] == previous) {
    }
    driver_time = latency() - response;
    BENCH_REQUIRE(driver_time < LONGEST_DRIVER_TIME);
}

static void on_probe(void)
{
    /* The guest's start zeroes CCOUNT, which spoils one probe. */
    if ((int32_t)latency() >= 0) {
        bench_add(latency());
    }
    if (++done < wanted) {
        arm(PAST_THE_HANDLER + next_spacing(done));
    } else {
        duet_spare_timer_stop();
    }
}

void probe_run(const char *name, uint32_t runs, uint32_t (*spacing)(uint32_t n))
{
    uint32_t ps = bench_mask();

    done = 0;
    wanted = runs;
    next_spacing = spacing;
    bench_entry_target = on_probe;
    arm(QUIET_DELAY);
    duet_irq_unlock(ps);
    while (done < wanted) {
        osDelay(10);
    }
    bench_report(name, BENCH_RAISED, BENCH_ENTRY);
}
