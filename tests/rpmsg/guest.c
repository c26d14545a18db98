/* SPDX-License-Identifier: Apache-2.0 */
#include <duet/irq.h>
#include <duet/system.h>
#include <string.h>

#include "protocol.h"
#include "stream.h"

static duet_rpmsg_link_t *link;
static duet_rpmsg_socket_t control, data;
static duet_rpmsg_endpoint_t echo;
static uint32_t secrets_at_start;

static void require(duet_rpmsg_status_t status)
{
    if (status != DUET_RPMSG_OK) {
        duet_panic("RPMsg error -%u", (unsigned)-status);
    }
}

static void answer_in_place(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    (void)duet_rpmsg_send_to(endpoint, message->source, message->data, message->length);
}

static uint32_t count_secrets(void)
{
    const char *window = (const char *)DUET_LOCAL_RAM_BASE;
    uint32_t count = 0;

    for (size_t at = 0; at + sizeof SECRET <= DUET_LINK_WORLDS_SIZE; at += sizeof(uint32_t)) {
        count += memcmp(window + at, SECRET, sizeof SECRET) == 0;
    }
    return count;
}

static void ring(void)
{
    duet_device_write(DUET_LINK_WORLDS_DOORBELL, 1);
    RINGS = RINGS + 1;
}

/* S-World masks the doorbell in a register that the guest can write too. */
static void unmask_doorbell(void)
{
    uint32_t enabled;
    __asm__ volatile("rsr.intenable %0" : "=r"(enabled));
    enabled |= 1U << DUET_LINK_WORLDS_SECURE_LINE;
    __asm__ volatile("wsr.intenable %0; rsync" : : "r"(enabled));
}

static void scribble(void)
{
    volatile uint16_t *rings = (volatile uint16_t *)DUET_LOCAL_RAM_BASE;
    const uint32_t size = DUET_RPMSG_RING_OFFSET(2U, BUFFERS, DUET_LINK_WORLDS_ALIGN);

    (void)duet_irq_lock();
    for (uint32_t random = 1;;) {
        random = random * 1664525U + 1013904223U;
        rings[(random >> 16) % (size / sizeof *rings)] = (uint16_t)(random >> 8 & 3);
        ring();
    }
}

static void pause(uint32_t ticks)
{
    uint32_t state = duet_irq_lock();
    uint32_t start = duet_time_count();

    while (duet_time_count() - start < ticks * (DUET_TIME_HZ / DUET_TICK_HZ)) {
    }
    duet_irq_unlock(state);
}

static uint32_t obey(const order_t *order)
{
    duet_rpmsg_buffer_t buffer;

    switch (order->kind) {
    case ORDER_EXCHANGE:
        return stream_exchange(&data, order->amount);
    case ORDER_SEND:
        return stream_send(&data, order->amount);
    case ORDER_RECEIVE:
        return stream_receive(&data, order->amount);
    case ORDER_RING:
        for (;;) {
            ring();
        }
    case ORDER_FLOOD:
        for (uint32_t number = 0;;) {
            number += duet_rpmsg_send(&data.endpoint, &number, sizeof number) == DUET_RPMSG_OK;
            unmask_doorbell();
            ring();
        }
    case ORDER_SCRIBBLE:
        scribble();
        return 0;
    case ORDER_HOLD_AND_DIE:
        require(duet_rpmsg_socket_hold(&data, &buffer, osWaitForever));
        require(duet_rpmsg_socket_acquire(&data, &buffer, osWaitForever));
        return *(volatile uint32_t *)DUET_RAM_BASE;
    case ORDER_FIND_SECRET:
        return secrets_at_start;
    case ORDER_RESET_LINK:
        duet_rpmsg_reset(link);
        return 0;
    case ORDER_PAUSE:
        pause(order->amount);
        return 0;
    default:
        duet_panic("unknown order %u", (unsigned)order->kind);
    }
}

static void serve(void *argument)
{
    (void)argument;
    for (;;) {
        require(duet_rpmsg_socket_connect(&control, osWaitForever));
        require(duet_rpmsg_socket_connect(&data, osWaitForever));
        data.endpoint.peer = DATA_ADDRESS;

        order_t order;
        size_t length = sizeof order;
        while (duet_rpmsg_socket_receive(&control, &order, &length, osWaitForever) ==
               DUET_RPMSG_OK) {
            uint32_t answer = obey(&order);
            (void)duet_rpmsg_socket_send(&control, &answer, sizeof answer, osWaitForever);
        }
    }
}

int main(void)
{
    static duet_rpmsg_buffer_t control_queue[BUFFERS];
    static duet_rpmsg_buffer_t data_queue[BUFFERS];

    secrets_at_start = count_secrets();
    osKernelInitialize();
    require(duet_link_open_worlds(&link));
    require(duet_rpmsg_socket_open(&control, link, CONTROL_NAME, DUET_RPMSG_ANY, control_queue,
                                   BUFFERS));
    require(duet_rpmsg_socket_open(&data, link, NULL, DATA_ADDRESS, data_queue, BUFFERS));
    require(duet_rpmsg_open(&echo, link, ECHO_NAME, DUET_RPMSG_ANY, answer_in_place, NULL));
    osThreadNew(serve, NULL, NULL);
    return osKernelStart();
}
