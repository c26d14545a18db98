/* SPDX-License-Identifier: Apache-2.0 */
/* The test guests keep their vectors on the stack, so they run in a thread with a large one. */
#include <stdio.h>

#include <cmsis_os2.h>
#include <duet/system.h>

#include "control.h"
#include "support.h"

/* What docs/crypto.md tells users to allow. */
#define DOCUMENTED_STACK 3072

static void run(void *argument)
{
    (void)argument;
    OK(psa_crypto_init());
    run_tests();
    printf("the service used %d bytes of stack\n", (int)secure_stack_used());
    CHECK(secure_stack_used() <= DOCUMENTED_STACK);
    duet_exit(check_finish());
}

int main(void)
{
    osKernelInitialize();
    osThreadNew(run, NULL, &(osThreadAttr_t){.name = "tests", .stack_size = 16384});
    return osKernelStart();
}
