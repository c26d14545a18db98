/* SPDX-License-Identifier: Apache-2.0 */
/* Mid interrupts that arrive while S-World runs. */
#include "bench.h"
#include "response.h"

static void measure(void)
{
    response_mid("irq.DOS-S-M", 3);
    response_mid("irq.DOS-S-M.level2", 2);
    response_thread("irq.DOS-S-M.to_thread", false);
}

int main(void)
{
    return bench_main(measure);
}
