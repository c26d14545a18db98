/* SPDX-License-Identifier: Apache-2.0 */
/*
 * A single OS on the board's link to AN. The test plays AN with a second link, as a plain host, so
 * that it decides when the doorbell rings.
 */
#include <duet/irq.h>
#include <duet/rpmsg_socket.h>
#include <duet/system.h>
#include <duet_links.h>

#include "check.h"

#define COUNT    4U
#define BURST    16U
#define SERVICE  30U
#define PATIENCE 100U
#define TICKS    40U

#define CHECK_STATUS(call, status) CHECK_EQ(call, DUET_RPMSG_##status)
#define CHECK_OK(call)             CHECK_STATUS(call, OK)

typedef struct {
    duet_rpmsg_endpoint_t endpoint;
    uint32_t count, last;
} client_t;

static duet_rpmsg_link_t *link;
static duet_rpmsg_socket_t server;
static duet_rpmsg_link_t arm;
static client_t clients[2];
static bool silent;

static void ring(duet_rpmsg_link_t *from, unsigned which)
{
    (void)from;
    (void)which;
    if (!silent) {
        duet_rpmsg_driver_wake(link);
    }
}

static void hear(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    client_t *client = (client_t *)endpoint;

    client->count++;
    client->last = *(const uint32_t *)message->data;
}

static void run_arm(void *argument)
{
    (void)argument;
    for (;;) {
        (void)osKernelLock();
        (void)duet_rpmsg_poll(&arm, COUNT);
        (void)osKernelUnlock();
        osDelay(1);
    }
}

static void each_client_gets_its_own_answer(void)
{
    for (uint32_t i = 0; i < 2; i++) {
        CHECK_OK(duet_rpmsg_send_to(&clients[i].endpoint, SERVICE, &i, sizeof i));
    }
    for (uint32_t i = 0; i < 2; i++) {
        uint32_t source;
        uint32_t word;
        size_t length = sizeof word;

        CHECK_OK(duet_rpmsg_socket_receive_from(&server, &source, &word, &length, PATIENCE));
        word += 100;
        server.endpoint.peer = DUET_RPMSG_ANY;
        CHECK_OK(duet_rpmsg_socket_send_to(&server, source, &word, sizeof word, 0));
    }
    osDelay(2);
    for (uint32_t i = 0; i < 2; i++) {
        CHECK_EQ(clients[i].count, 1);
        CHECK_EQ(clients[i].last, 100 + i);
    }
}

static void blocked_sender_finds_buffers_that_return_silently(void)
{
    silent = true;
    for (uint32_t number = 1; number <= 5 * COUNT; number++) {
        CHECK_OK(duet_rpmsg_socket_send_to(&server, clients[0].endpoint.address, &number,
                                           sizeof number, osWaitForever));
    }
    osDelay(2);
    CHECK_EQ(clients[0].last, 5 * COUNT);
    silent = false;
}

static uint32_t writables;

static void count_writable(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_event_t event)
{
    (void)endpoint;
    writables += event == DUET_RPMSG_WRITABLE;
}

static void writable_follows_a_silent_return(void)
{
    static client_t sender;

    CHECK_OK(duet_rpmsg_open(&sender.endpoint, link, NULL, DUET_RPMSG_ANY, hear, count_writable));
    silent = true;
    while (duet_rpmsg_send_to(&sender.endpoint, 1, "x", 1) == DUET_RPMSG_OK) {
    }
    osDelay(3);
    CHECK_EQ(writables, 1);
    silent = false;
}

static volatile uint32_t laps;
static volatile bool flooding, ringing;

static void work(void *argument)
{
    (void)argument;
    for (;;) {
        laps++;
        if (ringing) {
            duet_irq_trigger(DUET_IRQ_SOFTWARE);
        }
    }
}

/* AN is infinitely fast: its next message is there before this one has been dealt with. */
static void flood(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    (void)message;
    if (flooding) {
        (void)duet_rpmsg_send_to(&clients[0].endpoint, endpoint->address, "x", 1);
    }
}

static uint32_t laps_in_a_while(void)
{
    osDelay(3);
    uint32_t before = laps;
    osDelay(TICKS);
    return laps - before;
}

static void flood_from_an_leaves_half_of_the_time(void)
{
    static duet_rpmsg_endpoint_t sink;

    osThreadNew(work, NULL, &(osThreadAttr_t){.priority = osPriorityLow});
    uint32_t alone = laps_in_a_while();
    CHECK_OK(duet_rpmsg_open(&sink, link, NULL, DUET_RPMSG_ANY, flood, NULL));
    flooding = true;
    flood(&sink, NULL);
    uint32_t percent = 100 * laps_in_a_while() / alone;
    flooding = false;
    CHECK(percent >= 50 && percent <= 75);
}

/* Another link, whose doorbell the test can ring. */
static duet_rpmsg_driver_t driver;
static _Alignas(16) uint8_t window[DUET_RPMSG_MEMORY_SIZE(BURST, 64U, 16U)];

#define SECOND_LAYOUT DUET_RPMSG_LAYOUT(window, BURST, 64U, 16U), .memory_size = sizeof window

static void plain_host_says_that_its_remote_must_be_halted(void)
{
    static uint16_t notes[DUET_RPMSG_NOTES(BURST)];
    static const duet_rpmsg_driver_config_t config = {
        .link = {SECOND_LAYOUT, .role = DUET_RPMSG_PLAIN_HOST, .notes = notes, .kick = ring,
                 .wake = duet_rpmsg_driver_wake},
        .line = DUET_IRQ_SOFTWARE,
        .share = 100,
    };
    static duet_rpmsg_socket_t socket;
    static duet_rpmsg_buffer_t queue[COUNT];

    CHECK_OK(duet_rpmsg_driver_start(&driver, &config));
    CHECK_OK(duet_rpmsg_socket_open(&socket, &driver.link, "used", 1, queue, COUNT));
    CHECK_OK(duet_rpmsg_socket_connect(&socket, PATIENCE));
    duet_rpmsg_reset(&driver.link);
    CHECK_STATUS(duet_rpmsg_socket_connect(&socket, osWaitForever), ERROR_STALE);
    duet_rpmsg_forget_remote(&driver.link);
    CHECK_OK(duet_rpmsg_socket_connect(&socket, PATIENCE));
    CHECK_OK(duet_rpmsg_socket_close(&socket));
}

static uint32_t in_handler;

static void count_burst(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    hear(endpoint, message);
    in_handler += osThreadGetId() != driver.thread;
}

static void one_interrupt_delivers_no_more_than_the_budget(void)
{
    static uint16_t notes[DUET_RPMSG_NOTES(BURST)];
    static const duet_rpmsg_config_t config = {SECOND_LAYOUT, .notes = notes, .kick = ring};
    static duet_rpmsg_link_t remote;
    static client_t sender;
    static client_t sink;

    CHECK_OK(duet_rpmsg_open(&sink.endpoint, &driver.link, NULL, SERVICE, count_burst, NULL));
    CHECK_OK(duet_rpmsg_start(&remote, &config));
    CHECK_OK(duet_rpmsg_open(&sender.endpoint, &remote, NULL, SERVICE, hear, NULL));
    duet_rpmsg_forget_remote(&driver.link);
    osDelay(10);
    (void)duet_rpmsg_poll(&remote, BURST);
    for (uint32_t number = 0; number < BURST; number++) {
        CHECK_OK(duet_rpmsg_send_to(&sender.endpoint, SERVICE, &number, sizeof number));
    }
    duet_irq_trigger(DUET_IRQ_SOFTWARE);
    osDelay(1);
    CHECK_EQ(sink.count, BURST);
    CHECK_EQ(in_handler, DUET_LINK_BUDGET);
}

/* Returns the thousandths of the time that the link takes, from how much it slows the ringer. */
static uint32_t links_share(uint32_t percent, uint32_t unheard)
{
    CHECK_OK(duet_rpmsg_driver_limit(&driver.link, percent));
    return 1000 - laps_in_a_while() * 1000 / unheard;
}

static void bare_ringing_gets_its_share(void)
{
    duet_irq_disable(DUET_IRQ_SOFTWARE);
    ringing = true;
    uint32_t unheard = laps_in_a_while();
    duet_irq_enable(DUET_IRQ_SOFTWARE);

    CHECK(links_share(100, unheard) > 700);
    CHECK(links_share(50, unheard) <= 500);
    CHECK(links_share(25, unheard) <= 250);
    CHECK(links_share(2, unheard) <= 20);
    ringing = false;
    CHECK_STATUS(duet_rpmsg_driver_limit(&driver.link, 0), ERROR_PARAMETER);
    CHECK_STATUS(duet_rpmsg_driver_limit(&driver.link, 101), ERROR_PARAMETER);
}

static void run_tests(void *argument)
{
    (void)argument;
    CHECK_OK(duet_rpmsg_socket_connect(&server, PATIENCE));
    RUN(each_client_gets_its_own_answer);
    RUN(blocked_sender_finds_buffers_that_return_silently);
    RUN(writable_follows_a_silent_return);
    RUN(flood_from_an_leaves_half_of_the_time);
    RUN(plain_host_says_that_its_remote_must_be_halted);
    RUN(one_interrupt_delivers_no_more_than_the_budget);
    RUN(bare_ringing_gets_its_share);
    duet_exit(check_finish());
}

int main(void)
{
    static duet_rpmsg_buffer_t queue[COUNT];
    static uint16_t notes[DUET_RPMSG_NOTES(COUNT)];
    static const duet_rpmsg_config_t config = {
        DUET_RPMSG_LAYOUT(DUET_NORMAL_WINDOW_BASE, COUNT, 64U, 16U),
        .role = DUET_RPMSG_PLAIN_HOST,
        .memory_size = DUET_LINK_ARM_SIZE,
        .host_address = 0x80000000U,
        .remote_address = DUET_NORMAL_WINDOW_BASE,
        .notes = notes,
        .kick = ring,
    };

    osKernelInitialize();
    CHECK_OK(duet_link_open_arm(&link));
    CHECK_OK(duet_rpmsg_socket_open(&server, link, NULL, SERVICE, queue, COUNT));
    CHECK_OK(duet_rpmsg_start(&arm, &config));
    for (size_t i = 0; i < 2; i++) {
        CHECK_OK(duet_rpmsg_open(&clients[i].endpoint, &arm, NULL, DUET_RPMSG_ANY, hear, NULL));
    }
    osThreadNew(run_arm, NULL, &(osThreadAttr_t){.priority = osPriorityBelowNormal});
    osThreadNew(run_tests, NULL, &(osThreadAttr_t){.stack_size = 4096});
    return osKernelStart();
}
