/* SPDX-License-Identifier: Apache-2.0 */
#include <cmsis_os2.h>

#include "exchange.h"

int main(void)
{
    osKernelInitialize();
    if (exchange_open()) {
        osKernelStart();
    }
    return 1;
}
