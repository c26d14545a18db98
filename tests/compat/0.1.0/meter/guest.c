/* SPDX-License-Identifier: Apache-2.0 */
/* Uses all that crosses between the worlds: SSCs, forwarded interrupts and RPMsg. */
#include <duet/irq.h>
#include <duet/rpmsg_socket.h>
#include <duet_links.h>

#include "expect.h"
#include "services.h"

DUET_SSC(absent, DUET_SSC_USER + 100);

static void call_services(void)
{
    static const uint32_t before = 7;
    uint32_t after = 0;

    EXPECT(meter_digits(1, 2, 3, 4, -5) == 12335);
    EXPECT(meter_count(&before, &after) == DUET_OK && after == 8);
    EXPECT(meter_count((void *)DUET_RAM_BASE, &after) == DUET_ERROR_DENIED);
    EXPECT(meter_count(&before, (void *)DUET_GUEST_STORE_BASE) == DUET_ERROR_DENIED);
    EXPECT(absent() == DUET_ERROR_NO_SERVICE);
}

static void wake(void *thread)
{
    osThreadFlagsSet(thread, 1);
}

static void take_interrupts(void)
{
    uint32_t start = duet_time_count();

    EXPECT(duet_irq_attach(DUET_IRQ_SOFTWARE, wake, osThreadGetId()) == DUET_OK);
    EXPECT(duet_irq_enable(DUET_IRQ_SOFTWARE) == DUET_OK);
    EXPECT(meter_raise(DUET_IRQ_SOFTWARE) == DUET_OK);
    EXPECT(osThreadFlagsWait(1, osFlagsWaitAny, 10) == 1);
    EXPECT(osDelay(3) == osOK);
    EXPECT(duet_time_count() - start >= DUET_TIME_FROM_US(2000));
}

/* More messages than there are buffers, from the shortest to the longest. */
static void exchange_messages(void)
{
    static uint8_t bytes[DUET_LINK_WORLDS_BUFFER_SIZE - DUET_RPMSG_HEADER_SIZE];
    static duet_rpmsg_buffer_t queue[DUET_LINK_WORLDS_BUFFERS];
    static duet_rpmsg_socket_t socket;
    duet_rpmsg_link_t *link;

    EXPECT(duet_link_open_worlds(&link) == DUET_RPMSG_OK);
    EXPECT(duet_rpmsg_socket_open(&socket, link, METER_NAME, DUET_RPMSG_ANY, queue,
                                  DUET_LINK_WORLDS_BUFFERS) == DUET_RPMSG_OK);
    EXPECT(duet_rpmsg_socket_connect(&socket, 100) == DUET_RPMSG_OK);
    for (size_t length = 1; length <= sizeof bytes; length += 11) {
        duet_rpmsg_buffer_t reply;

        for (size_t i = 0; i < length; i++) {
            bytes[i] = (uint8_t)(length + i);
        }
        EXPECT(duet_rpmsg_socket_send(&socket, bytes, length, 100) == DUET_RPMSG_OK);
        EXPECT(duet_rpmsg_socket_hold(&socket, &reply, 100) == DUET_RPMSG_OK);
        EXPECT(reply.length == length);
        for (size_t i = 0; i < length; i++) {
            EXPECT((((const uint8_t *)reply.data)[i] ^ bytes[i]) == 0xff);
        }
        EXPECT(duet_rpmsg_release(link, &reply) == DUET_RPMSG_OK);
    }
}

static void provoke_the_guard(void)
{
    uint32_t start = duet_time_count();
    uint32_t ps;

    __asm__ volatile("rsil %0, 15" : "=r"(ps) : : "memory");
    while (duet_time_count() - start < DUET_TIME_FROM_US(3000)) {
    }
    __asm__ volatile("wsr.ps %0; rsync" : : "r"(ps) : "memory");
}

static void work(void *argument)
{
    (void)argument;
    call_services();
    take_interrupts();
    exchange_messages();
    provoke_the_guard();
    meter_satisfied();
    if (meter_run() == 1) {
        duet_panic("a deliberate crash");
    }
    duet_exit(METER_EXIT_CODE);
}

int main(void)
{
    osKernelInitialize();
    EXPECT(osThreadNew(work, NULL, NULL));
    return osKernelStart();
}
