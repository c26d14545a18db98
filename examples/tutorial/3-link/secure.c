/* SPDX-License-Identifier: Apache-2.0 */
#include <cmsis_os2.h>
#include <duet/rpmsg_socket.h>
#include <duet/schedule.h>
#include <duet_links.h>

#include "control.h"

static duet_rpmsg_socket_t socket;
static duet_rpmsg_buffer_t queue[1];

static void report(void *unused)
{
    (void)unused;
    for (;;) {
        /* Returns at once unless the link is down, as it is between two runs of the guest. */
        duet_rpmsg_socket_connect(&socket, osWaitForever);
        osDelay(20);

        int32_t rpm = control_speed();

        /* With no time to wait, a guest that does not read just loses the message. */
        duet_rpmsg_socket_send(&socket, &rpm, sizeof rpm, 0);
    }
}

int main(void)
{
    duet_rpmsg_link_t *link;

    osKernelInitialize();
    control_start();
    if (duet_link_open_worlds(&link) != DUET_RPMSG_OK ||
        duet_rpmsg_socket_open(&socket, link, "speed", DUET_RPMSG_ANY, queue, 1) != DUET_RPMSG_OK ||
        duet_schedule_idle(&(duet_lender_t){.on_end = control_finish}) != DUET_OK) {
        return 1;
    }
    osThreadNew(report, NULL, &(osThreadAttr_t){.name = "report"});
    return osKernelStart();
}
