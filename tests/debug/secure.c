/* SPDX-License-Identifier: Apache-2.0 */
#include <duet/schedule.h>
#include <duet/system.h>

#include "mistakes.h"
#include "services.h"

static volatile int32_t last_product;

static NOINLINE int32_t multiply(int32_t a, int32_t b)
{
    last_product = a * b; /* multiply */
    return last_product;
}

DUET_SERVICE(scale, int32_t value, int32_t factor)
{
    int32_t product = multiply(value, factor); /* scale */

    return product + 1;
}

DUET_SERVICE(crash)
{
    null_store(); /* crash */
    return DUET_OK;
}

DUET_SERVICE(hang)
{
    osSemaphoreAcquire(osSemaphoreNew(1, 0, &(osSemaphoreAttr_t){.name = "reply"}), osWaitForever);
    return DUET_OK;
}

void own_mistake(void)
{
    if (is_chosen("veneer")) {
        __asm__ volatile("syscall");
    }
}

static void on_end(const duet_guest_info_t *guest)
{
    if (!is_chosen("no_exit")) {
        duet_exit(guest->last_end.outcome == DUET_NS_EXITED ? guest->last_end.exit_code : 1);
    }
}

int main(void)
{
    read_choice();
    osKernelInitialize();
    start_worker();
    if (!is_chosen("no_policy")) {
        duet_schedule_idle(&(duet_lender_t){.on_end = on_end});
    }
    return osKernelStart();
}
