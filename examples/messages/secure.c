/* SPDX-License-Identifier: Apache-2.0 */
/* S-World: a socket, and a thread that asks the guest one question. */
#include <stdio.h>

#include <duet/rpmsg_socket.h>
#include <duet/schedule.h>
#include <duet/system.h>
#include <duet_links.h>

static duet_rpmsg_socket_t socket;

static void ask(void *unused)
{
    char answer[32];
    size_t length = sizeof answer;

    (void)unused;
    if (duet_rpmsg_socket_connect(&socket, 100) ||
        duet_rpmsg_socket_send(&socket, "hello", 5, 100) ||
        duet_rpmsg_socket_receive(&socket, answer, &length, 100)) {
        duet_panic("no answer from the guest");
    }
    printf("the guest says: %.*s\n", (int)length, answer);
    duet_exit(0);
}

int main(void)
{
    static duet_rpmsg_buffer_t queue[4];
    duet_rpmsg_link_t *link;

    osKernelInitialize();
    if (duet_link_open_worlds(&link) ||
        duet_rpmsg_socket_open(&socket, link, "shout", DUET_RPMSG_ANY, queue, 4) ||
        duet_schedule_idle(NULL)) {
        return 1;
    }
    osThreadNew(ask, NULL, NULL);
    return osKernelStart();
}
