/* SPDX-License-Identifier: Apache-2.0 */
/* Sleeps by its own tick, masks everything for a while, then reads RAM that is not in the map. */
#include <stdio.h>

#include <cmsis_os2.h>
#include <duet/system.h>
#include <duet/time.h>

static void work(void *argument)
{
    (void)argument;
    osDelay(5);
    puts("the guest's tick works");

    uint32_t start = duet_time_count();

    __asm__ volatile("rsil a2, 15" ::: "a2");
    while (duet_time_count() - start < DUET_TIME_FROM_US(5000)) {
    }
    duet_exit(*(volatile int *)0x60000000);
}

int main(void)
{
    osKernelInitialize();
    osThreadNew(work, NULL, NULL);
    return osKernelStart();
}
