/* SPDX-License-Identifier: Apache-2.0 */
/* The frame of a benchmark that needs one kernel thread. */
#include <cmsis_os2.h>
#include <duet/system.h>

#include "bench.h"

static void run(void *measure)
{
    bench_calibrate();
    ((bench_function_t *)measure)();
    duet_exit(0);
}

int bench_main(bench_function_t *measure)
{
    osKernelInitialize();
    BENCH_REQUIRE(osThreadNew(run, (void *)measure, &(osThreadAttr_t){.name = "bench"}));
    return osKernelStart();
}
