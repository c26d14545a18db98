/* SPDX-License-Identifier: Apache-2.0 */
/* XN: serves the main processor's N-World, be that bare metal or Linux. */
#include <cmsis_os2.h>
#include <stdio.h>

#include "service.h"

int main(void)
{
    printf("Xtensa N-World: serving AN\n");
    osKernelInitialize();
    if (service_start(true) != NULL) {
        osKernelStart();
    }
    return 1;
}
