/* SPDX-License-Identifier: Apache-2.0 */
/* S-World with one service that does nothing. */
#include "empty.h"
#include "lender.h"

DUET_SERVICE(empty_ssc)
{
    return DUET_OK;
}

int main(void)
{
    osKernelInitialize();
    bench_lend();
    return osKernelStart();
}
