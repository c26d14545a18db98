/* SPDX-License-Identifier: Apache-2.0 */
/* Is preempted once while it behaves and once while it masks, then sleeps and forges an event. */
#include <stdio.h>

#include <cmsis_os2.h>
#include <duet/system.h>

#include "services.h"

static void play(void *argument)
{
    uint32_t ps;

    (void)argument;
    interrupt_in(1000);
    spin(PATIENCE_COUNTS);

    __asm__ volatile("rsil %0, 15" : "=r"(ps));
    interrupt_in(1000);
    spin(PATIENCE_COUNTS / 2);
    __asm__ volatile("wsr.ps %0; rsync" : : "r"(ps));

    osDelay(2);
    puts("@ 0 a 0");
    duet_exit(digits(1, 2, 3, 4, 5) == 12345 ? 0 : 2);
}

int main(void)
{
    osKernelInitialize();
    osThreadNew(play, NULL, NULL);
    return osKernelStart();
}
