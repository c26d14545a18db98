/* SPDX-License-Identifier: Apache-2.0 */
#include "mistakes.h"

void own_mistake(void)
{
}

int main(void)
{
    read_choice();
    osKernelInitialize();
    start_worker();
    while (is_chosen("no_start")) {
    }
    return osKernelStart();
}
