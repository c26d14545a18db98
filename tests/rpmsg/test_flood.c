/* SPDX-License-Identifier: Apache-2.0 */
/* The guest has every moment that S-World leaves, and uses them to ring. */
#include <duet/irq.h>
#include <stdio.h>

#include "fixture.h"

#define TICKS    40U
#define CALLBACK 2000U /* counts */

static duet_rpmsg_endpoint_t sink;
static uint32_t received, out_of_order, in_callbacks;

static void work(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    uint32_t start = duet_time_count();

    (void)endpoint;
    out_of_order += *(const uint32_t *)message->data != received++;
    while (duet_time_count() - start < CALLBACK) {
    }
    in_callbacks += duet_time_count() - start;
}

/* Returns the thousandths of the time that the callbacks take under a flood of messages. */
static uint32_t callbacks_share(uint32_t percent)
{
    CHECK_OK(duet_rpmsg_driver_limit(link, percent));
    osDelay(2);
    uint32_t before = in_callbacks;
    uint32_t start = duet_time_count();
    osDelay(TICKS);
    uint32_t share = (in_callbacks - before) / ((duet_time_count() - start) / 1000);

    printf("limit %u%%: callbacks took %u/1000\n", (unsigned)percent, (unsigned)share);
    return share;
}

static void flood_of_messages_gets_its_share_and_loses_none(void)
{
    static duet_rpmsg_buffer_t queue[BUFFERS];

    CHECK_OK(duet_rpmsg_socket_close(&data));
    CHECK_OK(duet_rpmsg_open(&sink, link, NULL, DATA_ADDRESS, work, NULL));
    order(ORDER_FLOOD, 0);
    CHECK(callbacks_share(100) > 600);
    for (uint32_t percent = 45; percent >= 15; percent /= 3) {
        uint32_t share = callbacks_share(percent);
        CHECK(share <= percent * 10 && share >= percent * 6);
    }
    CHECK_EQ(out_of_order, 0);
    CHECK_OK(duet_rpmsg_close(&sink));
    CHECK_OK(duet_rpmsg_socket_open(&data, link, NULL, DATA_ADDRESS, queue, BUFFERS));
    restart_guest();
}

static uint32_t rings_in_a_while(void)
{
    osDelay(2);
    uint32_t before = RINGS;
    osDelay(TICKS);
    return RINGS - before;
}

/* Returns the thousandths of the time that the link takes, from how much it slows the guest. */
static uint32_t links_share(uint32_t percent, uint32_t unheard)
{
    CHECK_OK(duet_rpmsg_driver_limit(link, percent));
    uint32_t share = 1000 - rings_in_a_while() * 1000 / unheard;

    printf("limit %u%%: the link took %u/1000\n", (unsigned)percent, (unsigned)share);
    return share;
}

static void check_limit_holds_against(order_kind_t attack)
{
    CHECK_OK(duet_rpmsg_driver_limit(link, 100));
    osDelay(2);
    order(attack, 0);
    duet_irq_disable(DUET_LINK_WORLDS_SECURE_LINE);
    uint32_t unheard = rings_in_a_while();
    duet_irq_enable(DUET_LINK_WORLDS_SECURE_LINE);

    CHECK(links_share(100, unheard) > 800);
    CHECK(links_share(25, unheard) <= 250);
    CHECK(links_share(5, unheard) <= 50);
    CHECK(links_share(2, unheard) <= 20);
    restart_guest();
    CHECK_OK(duet_rpmsg_driver_limit(link, 100));
    check_link_works();
}

static void bare_ringing_gets_its_share(void)
{
    check_limit_holds_against(ORDER_RING);
}

static void wrecking_the_rings_gets_its_share(void)
{
    check_limit_holds_against(ORDER_SCRIBBLE);
    CHECK(link->counters.faults > 0);
}

static uint32_t burst;

static void count_burst(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    uint32_t ps;

    (void)endpoint;
    (void)message;
    __asm__ volatile("rsr.ps %0" : "=r"(ps));
    received++;
    burst += (ps & 15) == 2;
}

static void one_interrupt_delivers_no_more_than_the_budget(void)
{
    static duet_rpmsg_buffer_t queue[BUFFERS];

    CHECK_OK(duet_rpmsg_driver_limit(link, 100));
    CHECK_OK(duet_rpmsg_socket_close(&data));
    CHECK_OK(duet_rpmsg_open(&sink, link, NULL, DATA_ADDRESS, count_burst, NULL));
    osDelay(2);
    received = 0;
    duet_irq_disable(DUET_LINK_WORLDS_SECURE_LINE);
    order(ORDER_SEND, BUFFERS - 1);
    osDelay(2);
    CHECK_EQ(received, 0);
    duet_irq_enable(DUET_LINK_WORLDS_SECURE_LINE);
    CHECK_EQ(answer(), BUFFERS - 1);
    CHECK_EQ(received, BUFFERS - 1);
    CHECK_EQ(burst, DUET_LINK_BUDGET);
    CHECK_OK(duet_rpmsg_close(&sink));
    CHECK_OK(duet_rpmsg_socket_open(&data, link, NULL, DATA_ADDRESS, queue, BUFFERS));
}

static void share_is_a_percentage(void)
{
    CHECK_STATUS(duet_rpmsg_driver_limit(link, 0), ERROR_PARAMETER);
    CHECK_STATUS(duet_rpmsg_driver_limit(link, 101), ERROR_PARAMETER);
}

void run_tests(void)
{
    RUN(flood_of_messages_gets_its_share_and_loses_none);
    RUN(bare_ringing_gets_its_share);
    RUN(wrecking_the_rings_gets_its_share);
    RUN(one_interrupt_delivers_no_more_than_the_budget);
    RUN(share_is_a_percentage);
}
