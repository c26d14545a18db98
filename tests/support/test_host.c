/* SPDX-License-Identifier: Apache-2.0 */
/* A secure RTOS that runs any guest at idle priority and ends with the guest's exit code. */
#include <cmsis_os2.h>
#include <duet/monitor.h>
#include <duet/system.h>

static void lend(void *argument)
{
    duet_guest_info_t guest;

    (void)argument;
    while (duet_call_ns() == DUET_NS_IDLE) {
        while (!duet_ns_has_work()) {
            duet_ns_wait();
        }
    }
    duet_guest_inspect(&guest);
    duet_exit(guest.last_end.outcome == DUET_NS_EXITED ? guest.last_end.exit_code
                                                       : DUET_EXIT_PANIC);
}

int main(void)
{
    osKernelInitialize();
    osThreadNew(lend, NULL, &(osThreadAttr_t){.name = "lender", .priority = osPriorityIdle});
    return osKernelStart();
}
