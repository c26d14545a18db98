/* SPDX-License-Identifier: Apache-2.0 */
#include <stdio.h>

#include <duet/board.h>
#include <duet/system.h>

#include "mistakes.h"
#include "services.h"

static void nap(void *argument)
{
    (void)argument;
    osDelay(100000); /* nap */
    puts("awake");
}

static NOINLINE int32_t ask(int32_t value)
{
    int32_t answer = scale(value, 7); /* ask */

    printf("answer %d\n", (int)answer); /* asked */
    return answer;
}

void own_mistake(void)
{
    if (is_chosen("secure_memory")) {
        duet_exit(*(volatile int *)DUET_RAM_BASE);
    } else if (is_chosen("service_fault")) {
        crash();
    } else if (is_chosen("service_hangs")) {
        hang(); /* hang */
    } else if (is_chosen("coprocessor")) {
        __asm__ volatile("wsr.cpenable %0; rsync; wfr f0, %0" : : "r"(0));
    } else if (is_chosen("no_exit")) {
        return;
    }
    spawn("napper", nap, osPriorityHigh);
    duet_exit(ask(6) == 43 ? 0 : 3); /* exit */
}

int main(void)
{
    read_choice();
    osKernelInitialize();
    start_worker();
    return osKernelStart();
}
