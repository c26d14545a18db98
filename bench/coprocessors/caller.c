/* SPDX-License-Identifier: Apache-2.0 */
/* What coprocessors add to an SSC, and to the response to a mid interrupt that falls within one. */
#include "bench.h"
#include "services.h"

/* From after the alarm is set to after the longest of the calls. */
#define FIRST_DELAY 100
#define DELAYS      1000

#define TIME_CALL(name, function)                             \
    for (uint32_t run = bench_runs(BENCH_RUNS); run; run--) { \
        uint32_t before, after;                               \
                                                              \
        BENCH_MARK(call, before);                             \
        int32_t status = function();                          \
        BENCH_MARK(return, after);                            \
        bench_marks[BENCH_CALL] = before;                     \
        bench_marks[BENCH_RETURN] = after;                    \
        BENCH_REQUIRE(status == DUET_OK);                     \
        bench_add(bench_between(BENCH_CALL, BENCH_RETURN));   \
    }                                                         \
    bench_report(name, BENCH_CALL, BENCH_RETURN)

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
        TIME_CALL("coprocessors.ssc.unused", do_nothing);
        TIME_CALL("coprocessors.ssc.used", use_coprocessor);
        sweep("coprocessors.worst.used");
    } else {
        TIME_CALL("coprocessors.ssc.undeclared", do_nothing);
        sweep("coprocessors.worst.undeclared");
    }
}

int main(void)
{
    return bench_main(measure);
}
