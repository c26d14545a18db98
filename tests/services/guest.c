/* SPDX-License-Identifier: Apache-2.0 */
/* The test guests keep their vectors on the stack, so they run in a thread with a large one. */
#include <cmsis_os2.h>
#include <duet/system.h>

#include "support.h"

static void run(void *argument)
{
    (void)argument;
    OK(psa_crypto_init());
    run_tests();
    duet_exit(check_finish());
}

int main(void)
{
    osKernelInitialize();
    osThreadNew(run, NULL, &(osThreadAttr_t){.name = "tests", .stack_size = 16384});
    return osKernelStart();
}
