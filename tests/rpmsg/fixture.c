/* SPDX-License-Identifier: Apache-2.0 */
#include "fixture.h"

#include <duet/monitor.h>
#include <duet/system.h>

duet_rpmsg_link_t *link;
duet_rpmsg_socket_t control, data;

static void lend(void *argument)
{
    (void)argument;
    for (;;) {
        (void)duet_call_ns();
        (void)duet_ns_wait();
    }
}

void reconnect(void)
{
    CHECK_OK(duet_rpmsg_socket_connect(&control, PATIENCE));
    CHECK_OK(duet_rpmsg_socket_connect(&data, PATIENCE));
    data.endpoint.peer = DATA_ADDRESS;
}

void restart_guest(void)
{
    duet_guest_info_t before;
    duet_guest_info_t now;

    duet_guest_inspect(&before);
    duet_guest_restart();
    do {
        osDelay(1);
        duet_guest_inspect(&now);
    } while (now.starts == before.starts);
    reconnect();
}

void order(order_kind_t kind, uint32_t amount)
{
    const order_t message = {kind, amount};
    CHECK_OK(duet_rpmsg_socket_send(&control, &message, sizeof message, PATIENCE));
}

uint32_t answer(void)
{
    uint32_t value = UINT32_MAX;
    size_t length = sizeof value;
    CHECK_OK(duet_rpmsg_socket_receive(&control, &value, &length, PATIENCE));
    return value;
}

void check_link_works(void)
{
    order(ORDER_EXCHANGE, 200);
    CHECK_EQ(stream_exchange(&data, 200), 200);
    CHECK_EQ(answer(), 200);
}

static void run(void *argument)
{
    (void)argument;
    reconnect();
    run_tests();
    duet_exit(check_finish());
}

int main(void)
{
    static duet_rpmsg_buffer_t control_queue[BUFFERS];
    static duet_rpmsg_buffer_t data_queue[BUFFERS];

    duet_guest_configure(&(duet_guest_config_t){
        .on_crash = DUET_GUEST_RESTART, .backoff_limit_us = 1000, .quiet = true});
    osKernelInitialize();
    CHECK_OK(duet_link_open_worlds(&link));
    CHECK_OK(duet_rpmsg_socket_open(&control, link, CONTROL_NAME, DUET_RPMSG_ANY, control_queue,
                                    BUFFERS));
    CHECK_OK(duet_rpmsg_socket_open(&data, link, NULL, DATA_ADDRESS, data_queue, BUFFERS));
    osThreadNew(lend, NULL, &(osThreadAttr_t){.name = "lender", .priority = osPriorityIdle});
    osThreadNew(run, NULL, &(osThreadAttr_t){.name = "tests", .stack_size = 4096});
    return osKernelStart();
}
