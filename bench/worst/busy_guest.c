/* SPDX-License-Identifier: Apache-2.0 */
/* A well-behaved guest under load, whose threads also call a service. */
#include <cmsis_os2.h>

#include "bench.h"
#include "busy.h"

static void call_service(void)
{
    BENCH_REQUIRE(secure_work(busy_has_progressed()) == DUET_OK);
}

int main(void)
{
    osKernelInitialize();
    busy_start(call_service);
    return osKernelStart();
}
