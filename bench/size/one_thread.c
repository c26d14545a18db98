/* SPDX-License-Identifier: Apache-2.0 */
/* The least that uses the kernel, for the guest's share of RAM. */
#include <cmsis_os2.h>

static void tick(void *argument)
{
    (void)argument;
    for (;;) {
        osDelay(1);
    }
}

int main(void)
{
    osKernelInitialize();
    osThreadNew(tick, NULL, NULL);
    return osKernelStart();
}
