/* SPDX-License-Identifier: Apache-2.0 */
/* XS in every test: the example's, with an echo service. */
#include <duet/schedule.h>
#include <stdio.h>

#include "echo.h"
#include "service.h"

int main(void)
{
    static const duet_guest_config_t guest = {.on_crash = DUET_GUEST_RESTART};

    osKernelInitialize();
    duet_rpmsg_link_t *link = service_start(false);
    if (link != NULL && echo_start(link) && duet_guest_configure(&guest) == DUET_OK &&
        duet_schedule_idle(NULL) == DUET_OK) {
        printf("started\n");
        osKernelStart();
    }
    return 1;
}
