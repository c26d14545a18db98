/* SPDX-License-Identifier: Apache-2.0 */
/* An empty service beside an empty function. The veneer is called as a function too. */
#include "bench.h"
#include "empty.h"

static int32_t empty_function(void)
{
    return DUET_OK;
}

static void time_call(const char *name, int32_t (*function)(void))
{
    for (uint32_t run = bench_runs(BENCH_RUNS); run; run--) {
        BENCH_REQUIRE(BENCH_TIME(function) == DUET_OK);
        bench_add(bench_between(BENCH_CALL, BENCH_RETURN));
    }
    bench_report(name, BENCH_CALL, BENCH_RETURN);
}

static void measure(void)
{
    time_call("call.empty", empty_function);
    time_call("ssc.empty", empty_ssc);
}

int main(void)
{
    return bench_main(measure);
}
