/* SPDX-License-Identifier: Apache-2.0 */
/* An empty service beside an empty function, each called as an application would call it. */
#include "bench.h"
#include "empty.h"

/* Weak, so that the compiler can assume nothing about it. */
__attribute__((weak)) int32_t empty_function(void)
{
    return DUET_OK;
}

static void measure(void)
{
    BENCH_IN_LINE("call.empty", empty_function);
    BENCH_IN_LINE("ssc.empty", empty_ssc);
}

int main(void)
{
    return bench_main(measure);
}
