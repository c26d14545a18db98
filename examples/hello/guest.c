/* SPDX-License-Identifier: Apache-2.0 */
/* N-World: a kernel of its own, with a thread that calls the service. */
#include <stdio.h>

#include <cmsis_os2.h>
#include <duet/system.h>

#include "services.h"

static void count(void *argument)
{
    (void)argument;
    for (int i = 0; i < 3; i++) {
        printf("S-World counts %d\n", (int)counter_add(1));
        osDelay(10);
    }
    duet_exit(0);
}

int main(void)
{
    osKernelInitialize();
    osThreadNew(count, NULL, NULL);
    return osKernelStart();
}
