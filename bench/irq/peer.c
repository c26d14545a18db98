/* SPDX-License-Identifier: Apache-2.0 */
/* The single-OS build on the stock core where other kernels were counted. */
#include "bench.h"
#include "response.h"

static void measure(void)
{
    response_mid("peer.irq.to_isr", 3);
    response_thread("peer.irq.to_thread", false);
    response_thread("peer.irq.to_thread.flags", true);
}

int main(void)
{
    return bench_main(measure);
}
