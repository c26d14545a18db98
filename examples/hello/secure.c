/* SPDX-License-Identifier: Apache-2.0 */
/* S-World: one service, and a kernel that gives the guest all the time it does not need itself. */
#include <stdio.h>

#include <duet/schedule.h>
#include <duet/system.h>

#include "services.h"

static uint32_t counter;

DUET_SERVICE(counter_add, uint32_t amount)
{
    if (amount > INT32_MAX - counter) {
        return DUET_ERROR_PARAMETER;
    }
    counter += amount;
    return (int32_t)counter;
}

static void on_guest_end(const duet_guest_info_t *guest)
{
    fputs("the guest has ended: ", stdout);
    puts(guest->last_end.reason);
    duet_exit(guest->last_end.outcome == DUET_NS_EXITED ? guest->last_end.exit_code : 1);
}

int main(void)
{
    osKernelInitialize();
    if (duet_schedule_idle(&(duet_lender_t){.on_end = on_guest_end}) != DUET_OK) {
        return 1;
    }
    return osKernelStart();
}
