/* SPDX-License-Identifier: Apache-2.0 */
#include <duet/irq.h>
#include <string.h>

#include "fixture.h"

#define WAITERS 3U

static duet_rpmsg_socket_t echo;
static duet_rpmsg_buffer_t echo_queue[BUFFERS];

static void open_echo(uint32_t capacity)
{
    CHECK_OK(duet_rpmsg_socket_open(&echo, link, ECHO_NAME, DUET_RPMSG_ANY, echo_queue, capacity));
    CHECK_OK(duet_rpmsg_socket_connect(&echo, 0));
}

static void send_waits_for_the_name_to_bind(void)
{
    char text[8];
    size_t length = sizeof text;

    open_echo(BUFFERS);
    CHECK_STATUS(duet_rpmsg_socket_send(&echo, "hello", 6, 0), ERROR_TIMEOUT);
    CHECK_OK(duet_rpmsg_socket_send(&echo, "hello", 6, osWaitForever));
    CHECK_OK(duet_rpmsg_socket_receive(&echo, text, &length, osWaitForever));
    CHECK(length == 6 && strcmp(text, "hello") == 0);
    CHECK_OK(duet_rpmsg_socket_close(&echo));
}

static void message_that_does_not_fit_is_kept(void)
{
    static const char large[ROOM + 1];
    char text[8];
    size_t length = 5;

    open_echo(BUFFERS);
    for (unsigned i = 0; i <= BUFFERS; i++) {
        CHECK_STATUS(duet_rpmsg_socket_send(&echo, large, sizeof large, PATIENCE), ERROR_SIZE);
    }
    CHECK_OK(duet_rpmsg_socket_send(&echo, "hello", 6, PATIENCE));
    CHECK_STATUS(duet_rpmsg_socket_receive(&echo, text, &length, PATIENCE), ERROR_SIZE);
    CHECK_EQ(length, 6);
    CHECK_OK(duet_rpmsg_socket_receive(&echo, text, &length, 0));
    CHECK_OK(duet_rpmsg_socket_close(&echo));
}

static void short_queue_drops_and_counts(void)
{
    duet_rpmsg_buffer_t message;
    uint32_t dropped = link->counters.dropped;

    CHECK_STATUS(duet_rpmsg_socket_open(&echo, link, NULL, 5, echo_queue, 0), ERROR_PARAMETER);
    open_echo(2);
    for (uint8_t i = 0; i < 3; i++) {
        CHECK_OK(duet_rpmsg_socket_send(&echo, &i, 1, PATIENCE));
    }
    osDelay(2);
    CHECK_EQ(link->counters.dropped, dropped + 1);
    CHECK_OK(duet_rpmsg_socket_hold(&echo, &message, 0));
    CHECK_EQ(*(const uint8_t *)message.data, 0);
    CHECK_OK(duet_rpmsg_release(link, &message));
    CHECK_OK(duet_rpmsg_socket_close(&echo));

    /* The message that was still queued has been given back, or the link could not restart. */
    restart_guest();
    check_link_works();
}

static void timeouts_hold_against_a_frozen_peer(void)
{
    duet_rpmsg_buffer_t message;

    open_echo(BUFFERS);
    order(ORDER_PAUSE, 40);
    osDelay(2);
    unsigned sent = 0;
    while (duet_rpmsg_socket_send(&echo, "x", 1, 0) == DUET_RPMSG_OK) {
        sent++;
    }
    CHECK_EQ(sent, BUFFERS);

    osDelay(1);
    uint32_t start = osKernelGetTickCount();
    CHECK_STATUS(duet_rpmsg_socket_send(&echo, "x", 1, 7), ERROR_TIMEOUT);
    CHECK_EQ(osKernelGetTickCount() - start, 7);
    CHECK_STATUS(duet_rpmsg_socket_hold(&echo, &message, 5), ERROR_TIMEOUT);
    CHECK_EQ(osKernelGetTickCount() - start, 12);

    CHECK_OK(duet_rpmsg_socket_send(&echo, "x", 1, osWaitForever));
    CHECK(osKernelGetTickCount() - start > 30);
    osDelay(2);
    CHECK_OK(duet_rpmsg_socket_close(&echo));
    CHECK_EQ(answer(), 0);
    restart_guest();
}

static void calls_do_not_wait_where_the_kernel_cannot(void)
{
    duet_rpmsg_buffer_t message;

    uint32_t state = duet_irq_lock();
    CHECK_STATUS(duet_rpmsg_socket_hold(&data, &message, osWaitForever), ERROR_TIMEOUT);
    duet_irq_unlock(state);
    osKernelLock();
    CHECK_STATUS(duet_rpmsg_socket_hold(&data, &message, osWaitForever), ERROR_TIMEOUT);
    osKernelUnlock();
}

static volatile duet_rpmsg_status_t results[WAITERS];

static void wait_for_one(void *argument)
{
    uint8_t byte;
    size_t length = 1;
    results[(uintptr_t)argument] = duet_rpmsg_socket_receive(&echo, &byte, &length, osWaitForever);
}

static void start_waiters(void)
{
    for (uintptr_t i = 0; i < WAITERS; i++) {
        results[i] = DUET_RPMSG_ERROR_TIMEOUT;
        osThreadNew(wait_for_one, (void *)i, NULL);
    }
    osDelay(2);
}

static void check_waiters(duet_rpmsg_status_t expected)
{
    osDelay(5);
    for (size_t i = 0; i < WAITERS; i++) {
        CHECK_EQ(results[i], expected);
    }
}

static void every_waiting_thread_is_woken(void)
{
    open_echo(BUFFERS);
    start_waiters();
    /* The messages arrive in one interrupt, which sets the flag only once for them all. */
    duet_irq_disable(DUET_LINK_WORLDS_SECURE_LINE);
    for (size_t i = 0; i < WAITERS; i++) {
        CHECK_OK(duet_rpmsg_socket_send(&echo, "x", 1, 0));
    }
    osDelay(2);
    duet_irq_enable(DUET_LINK_WORLDS_SECURE_LINE);
    check_waiters(DUET_RPMSG_OK);

    start_waiters();
    restart_guest();
    check_waiters(DUET_RPMSG_ERROR_DOWN);

    CHECK_OK(duet_rpmsg_socket_connect(&echo, 0));
    start_waiters();
    CHECK_OK(duet_rpmsg_socket_close(&echo));
    check_waiters(DUET_RPMSG_ERROR_PARAMETER);
    CHECK_STATUS(duet_rpmsg_socket_connect(&echo, 0), ERROR_PARAMETER);
    CHECK_STATUS(duet_rpmsg_socket_close(&echo), ERROR_PARAMETER);
}

static volatile uint32_t callback_phase, phase_seen_by_thread;

static void look(void *argument)
{
    (void)argument;
    osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
    phase_seen_by_thread = callback_phase;
}

static void wake_looker(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_event_t event)
{
    if (event == DUET_RPMSG_DOWN) {
        callback_phase = 1;
        osThreadFlagsSet(endpoint->context, 1);
        callback_phase = 2;
    }
}

static void ignore(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    (void)endpoint;
    (void)message;
}

/* Or that thread could close an endpoint whose callback is running. */
static void no_thread_runs_inside_a_callback(void)
{
    static duet_rpmsg_endpoint_t endpoint;

    endpoint.context = osThreadNew(look, NULL, &(osThreadAttr_t){.priority = osPriorityRealtime});
    CHECK_OK(duet_rpmsg_open(&endpoint, link, NULL, DUET_RPMSG_ANY, ignore, wake_looker));
    duet_rpmsg_reset(link);
    osDelay(2);
    CHECK_EQ(phase_seen_by_thread, 2);
    CHECK_OK(duet_rpmsg_close(&endpoint));
    reconnect();
}

static volatile uint32_t sent_by_interrupt;

static void send_from_interrupt(void *argument)
{
    (void)argument;
    sent_by_interrupt += duet_rpmsg_socket_send(&echo, "i", 1, 0) == DUET_RPMSG_OK;
    duet_spare_timer_start(4001);
}

/* The timer's level is above the doorbell's, so it lands inside sends, receives and polls. */
static void interrupt_sends_amid_a_stream(void)
{
    open_echo(1);
    osDelay(2);
    CHECK_OK(duet_rpmsg_driver_limit(link, 100));
    duet_irq_attach(DUET_IRQ_SPARE_TIMER, send_from_interrupt, NULL);
    duet_irq_enable(DUET_IRQ_SPARE_TIMER);
    duet_spare_timer_start(0);
    order(ORDER_EXCHANGE, 2000);
    CHECK_EQ(stream_exchange(&data, 2000), 2000);
    CHECK_EQ(answer(), 2000);
    duet_spare_timer_stop();
    CHECK(sent_by_interrupt > 100);
    CHECK_EQ(link->counters.faults, 0);
}

void run_tests(void)
{
    RUN(send_waits_for_the_name_to_bind);
    RUN(message_that_does_not_fit_is_kept);
    RUN(short_queue_drops_and_counts);
    RUN(timeouts_hold_against_a_frozen_peer);
    RUN(calls_do_not_wait_where_the_kernel_cannot);
    RUN(every_waiting_thread_is_woken);
    RUN(no_thread_runs_inside_a_callback);
    RUN(interrupt_sends_amid_a_stream);
}
