/* SPDX-License-Identifier: Apache-2.0 */
#include <stdio.h>

#include <cmsis_os2.h>
#include <duet/rpmsg_socket.h>
#include <duet/system.h>
#include <duet_links.h>

#include "motor.h"

static duet_rpmsg_socket_t socket;
static duet_rpmsg_buffer_t queue[4];

static int32_t next_speed(void)
{
    int32_t rpm;
    size_t size = sizeof rpm;

    if (duet_rpmsg_socket_receive(&socket, &rpm, &size, 100) != DUET_RPMSG_OK) {
        duet_panic("no word from S-World");
    }
    printf("the motor runs at %d rpm\n", (int)rpm);
    return rpm;
}

static void operate(void *unused)
{
    static const int32_t speeds[] = {1000, 3000};

    (void)unused;
    duet_rpmsg_socket_connect(&socket, osWaitForever);
    next_speed();
    motor_follow(speeds, 2);
    while (next_speed() < 3000) {
    }
    duet_exit(0);
}

int main(void)
{
    duet_rpmsg_link_t *link;

    osKernelInitialize();
    if (duet_link_open_worlds(&link) != DUET_RPMSG_OK ||
        duet_rpmsg_socket_open(&socket, link, "speed", DUET_RPMSG_ANY, queue, 4) != DUET_RPMSG_OK) {
        return 1;
    }
    osThreadNew(operate, NULL, NULL);
    return osKernelStart();
}
