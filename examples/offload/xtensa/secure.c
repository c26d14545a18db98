/* SPDX-License-Identifier: Apache-2.0 */
/* XS: serves the main processor's S-World, and runs the guest in the time that is left. */
#include <duet/schedule.h>
#include <stdio.h>

#include "service.h"

int main(void)
{
    static const duet_guest_config_t guest = {.on_crash = DUET_GUEST_RESTART};

    printf("Xtensa S-World: serving AS, and lending idle time to the guest\n");
    osKernelInitialize();
    if (service_start(false) != NULL && duet_guest_configure(&guest) == DUET_OK &&
        duet_schedule_idle(NULL) == DUET_OK) {
        osKernelStart();
    }
    return 1;
}
