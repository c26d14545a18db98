/* SPDX-License-Identifier: Apache-2.0 */
/* An RTOS that offers its guest every service, and does nothing else. */
#include <stddef.h>

#include <duet/schedule.h>

int main(void)
{
    osKernelInitialize();
    duet_schedule_idle(NULL);
    return osKernelStart();
}
