/* SPDX-License-Identifier: Apache-2.0 */
/* XS: runs the guests that Linux brings, in the time that it has to spare. */
#include <cmsis_os2.h>
#include <duet/remoteproc.h>
#include <duet/schedule.h>

int main(void)
{
    osKernelInitialize();
    if (duet_remoteproc_start() == DUET_OK && duet_schedule_idle(NULL) == DUET_OK) {
        osKernelStart();
    }
    return 1;
}
