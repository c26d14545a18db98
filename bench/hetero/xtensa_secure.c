/* SPDX-License-Identifier: Apache-2.0 */
#include <duet/schedule.h>

#include "exchange.h"

int main(void)
{
    osKernelInitialize();
    if (exchange_open() && duet_schedule_idle(NULL) == DUET_OK) {
        osKernelStart();
    }
    return 1;
}
