/* SPDX-License-Identifier: Apache-2.0 */
/* What coprocessors add to a thread switch, and to the first of their instructions after one. */
#include <cmsis_os2.h>
#include <stdbool.h>

#include "bench.h"
#include "touch.h"

static bool rival_uses;

static void be_rival(void *argument)
{
    osThreadId_t self = osThreadGetId();

    (void)argument;
    for (;;) {
        BENCH_REQUIRE(BENCH_WAIT(osThreadSuspend, self) == osOK);
        if (rival_uses) {
            touch();
        }
    }
}

static void time_switch(osThreadId_t rival)
{
    for (uint32_t run = bench_runs(BENCH_RUNS); run; run--) {
        touch();
        BENCH_REQUIRE(BENCH_TIME(osThreadResume, rival) == osOK);
        bench_add(bench_between(BENCH_CALL, BENCH_WAKE));
    }
    bench_report(IS_DECLARED ? "coprocessors.switch." WORLD : "coprocessors.switch.undeclared",
                 BENCH_CALL, BENCH_WAKE);
}

static void time_use(const char *name, osThreadId_t rival)
{
    for (uint32_t run = bench_runs(BENCH_RUNS); run; run--) {
        uint32_t before, after;

        BENCH_REQUIRE(osThreadResume(rival) == osOK);
        BENCH_MARK(call, before);
        touch();
        BENCH_MARK(return, after);
        bench_marks[BENCH_CALL] = before;
        bench_marks[BENCH_RETURN] = after;
        bench_add(bench_between(BENCH_CALL, BENCH_RETURN));
    }
#ifdef DUET_WORLD_NORMAL
    /* The way back from the monitor depends on when the next secure deadline is. */
    if (rival_uses) {
        bench_report(name, BENCH_UNMARKED, BENCH_UNMARKED);
        return;
    }
#endif
    bench_report(name, BENCH_CALL, BENCH_RETURN);
}

static void measure(void)
{
    osThreadId_t rival = osThreadNew(be_rival, NULL, &(osThreadAttr_t){.priority = osPriorityHigh});

    time_switch(rival);
    if (IS_DECLARED) {
        time_use("coprocessors.kept." WORLD, rival);
        rival_uses = true;
        time_use("coprocessors.taken." WORLD, rival);
    }
}

int main(void)
{
    return bench_main(measure);
}
