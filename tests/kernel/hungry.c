/* SPDX-License-Identifier: Apache-2.0 */
/* A watchdog expires in a program that has no handler for it. */
#include <cmsis_os2.h>
#include <duet/system.h>

static void feed_once(void *unused)
{
    (void)unused;
    osThreadFeedWatchdog(2);
    osDelay(4);
    duet_exit(0);
}

int main(void)
{
    osKernelInitialize();
    osThreadNew(feed_once, NULL, &(osThreadAttr_t){.name = "hungry"});
    return osKernelStart();
}
