/* SPDX-License-Identifier: Apache-2.0 */
/* What coprocessors add to an SSC, and to the response to a mid interrupt that falls within one. */
#include "bench.h"
#include "services.h"

/* From after the alarm is set to after the longest of the calls. */
#define FIRST_DELAY 100
#define DELAYS      1000

static int32_t time_response(uint32_t delay)
{
    int32_t counts;

    raise_after(delay);
    use_coprocessor();
    while ((counts = response()) < 0) {
    }
    return counts;
}

/* The secure tick seldom falls in a run, and never in two in a row, so the lesser is without it. */
static void sweep(const char *name)
{
    for (uint32_t run = bench_runs(DELAYS); run; run--) {
        int32_t first = time_response(FIRST_DELAY + run), second = time_response(FIRST_DELAY + run);

        bench_add((uint32_t)(first < second ? first : second));
    }
    bench_report(name, BENCH_UNMARKED, BENCH_UNMARKED);
}

static void measure(void)
{
    if (is_declared()) {
        BENCH_IN_LINE("coprocessors.ssc.unused", do_nothing);
        BENCH_IN_LINE("coprocessors.ssc.used", use_coprocessor);
        sweep("coprocessors.worst.used");
    } else {
        BENCH_IN_LINE("coprocessors.ssc.undeclared", do_nothing);
        sweep("coprocessors.worst.undeclared");
    }
}

int main(void)
{
    return bench_main(measure);
}
