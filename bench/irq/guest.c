/* SPDX-License-Identifier: Apache-2.0 */
/* Interrupts that arrive while N-World runs. The worlds share CCOUNT. */
#include <duet/time.h>

#include "bench.h"
#include "response.h"
#include "services.h"

/*
 * A sample of the guard's can hold the service up until the timer has been served; then try again.
 */
static void arm(uint32_t level)
{
    uint32_t start;

    do {
        start = duet_time_count();
        secure_arm(level);
    } while (duet_time_count() - start >= RESPONSE_DELAY);
}

static void time_preemption(const char *name, uint32_t level, int32_t line, bench_mark_t end)
{
    for (uint32_t run = bench_runs(BENCH_RUNS); run; run--) {
        uint32_t ps = bench_mask();

        arm(level);
        bench_unmask(ps, (uint32_t)line);
        bench_marks[end] = (uint32_t)secure_mark(end);
        bench_add(bench_between(BENCH_VECTOR, end));
    }
    bench_report(name, BENCH_VECTOR, end);
}

static void measure(void)
{
    time_preemption("irq.DOS-N-M", 3, secure_attach(3), BENCH_ENTRY);
    time_preemption("irq.DOS-N-M.level2", 2, secure_attach(2), BENCH_ENTRY);
    time_preemption("irq.DOS-N-M.to_thread", 3, secure_attach_thread(), BENCH_WAKE);
    response_low("irq.DOS-N-L");
}

int main(void)
{
    return bench_main(measure);
}
