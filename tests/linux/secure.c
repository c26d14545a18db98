/* SPDX-License-Identifier: Apache-2.0 */
/* XS while Linux loads guests: it serves AS all the time, as in the bare-metal tests. */
#include <duet/remoteproc.h>
#include <duet/schedule.h>

#include "echo.h"
#include "service.h"

int main(void)
{
    osKernelInitialize();
    duet_rpmsg_link_t *link = service_start(false);
    if (link != NULL && echo_start(link) && duet_remoteproc_start() == DUET_OK &&
        duet_schedule_idle(NULL) == DUET_OK) {
        osKernelStart();
    }
    return 1;
}
