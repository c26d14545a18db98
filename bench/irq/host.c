/* SPDX-License-Identifier: Apache-2.0 */
/* S-World for guest.c. */
#include "bench.h"
#include "lender.h"
#include "response.h"
#include "services.h"

DUET_SERVICE(secure_attach, uint32_t level)
{
    return (int32_t)response_attach(level);
}

DUET_SERVICE(secure_attach_thread)
{
    return (int32_t)response_attach_thread(false);
}

DUET_SERVICE(secure_arm, uint32_t level)
{
    response_arm(level);
    return DUET_OK;
}

DUET_SERVICE(secure_mark, uint32_t mark)
{
    return mark <= BENCH_ENTRY ? (int32_t)bench_marks[mark] : DUET_ERROR_PARAMETER;
}

int main(void)
{
    osKernelInitialize();
    bench_lend();
    return osKernelStart();
}
