/* SPDX-License-Identifier: Apache-2.0 */
#include <cmsis_os2.h>
#include <duet/schedule.h>

#include "control.h"

int main(void)
{
    osKernelInitialize();
    control_start();
    if (duet_schedule_idle(&(duet_lender_t){.on_end = control_finish}) != DUET_OK) {
        return 1;
    }
    return osKernelStart();
}
