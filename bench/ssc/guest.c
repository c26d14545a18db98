/* SPDX-License-Identifier: Apache-2.0 */
/* An empty service beside an empty function, each called as an application would call it. */
#include "bench.h"
#include "empty.h"

/* Weak, so that the compiler can assume nothing about it. */
__attribute__((weak)) int32_t empty_function(void)
{
    return DUET_OK;
}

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

static void measure(void)
{
    TIME_CALL("call.empty", empty_function);
    TIME_CALL("ssc.empty", empty_ssc);
}

int main(void)
{
    return bench_main(measure);
}
