/* SPDX-License-Identifier: Apache-2.0 */
/* For a stock core, whose table of registers is another. */
#include <cmsis_os2.h>
#include <duet/system.h>

static void sleep_long(void *argument)
{
    osDelay(100000); /* sleep */
    duet_exit((int)argument);
}

static void give_up(void *argument)
{
    (void)argument;
    duet_panic("no luck"); /* give up */
}

int main(void)
{
    osKernelInitialize();
    osThreadNew(sleep_long, NULL, &(osThreadAttr_t){.name = "sleeper"});
    osThreadNew(give_up, NULL, &(osThreadAttr_t){.name = "quitter"});
    return osKernelStart();
}
