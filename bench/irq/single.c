/* SPDX-License-Identifier: Apache-2.0 */
/* The baseline: the single-OS build. */
#include "bench.h"
#include "response.h"

static void measure(void)
{
    response_mid("irq.SOS-M", 3);
    response_mid("irq.SOS-M.level2", 2);
    response_low("irq.SOS-L");
    response_thread("irq.SOS-M.to_thread", false);
}

int main(void)
{
    return bench_main(measure);
}
