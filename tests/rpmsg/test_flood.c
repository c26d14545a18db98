/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The guest has every moment that S-World leaves, and uses them to ring. It pays for that itself.
 */
#include <duet/monitor.h>
#include <duet/ns_work.h>

#include "fixture.h"

#define TICKS    40U
#define CALLBACK 2000U /* counts */

static volatile uint32_t received, out_of_order;

static void spin(uint32_t counts)
{
    for (uint32_t start = duet_time_count(); duet_time_count() - start < counts;) {
    }
}

static void work(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    (void)endpoint;
    out_of_order += *(const uint32_t *)message->data != received++;
    spin(CALLBACK);
}

static void flood_of_messages_runs_in_the_guests_time_and_loses_none(void)
{
    static duet_rpmsg_endpoint_t sink;
    static duet_rpmsg_buffer_t queue[BUFFERS];

    CHECK_OK(duet_rpmsg_socket_close(&data));
    CHECK_OK(duet_rpmsg_open(&sink, link, NULL, DATA_ADDRESS, work, NULL));
    order(ORDER_FLOOD, 0);
    uint64_t start = duet_ns_time();
    osDelay(TICKS);
    uint32_t delivered = received;
    CHECK(delivered > 1000);
    CHECK(duet_ns_time() - start >= (uint64_t)delivered * CALLBACK);

    /* Nothing is delivered while a secure thread wants the core. */
    spin(5 * DUET_TIME_HZ / DUET_TICK_HZ);
    CHECK_EQ(received, delivered);
    CHECK_EQ(out_of_order, 0);
    CHECK_OK(duet_rpmsg_close(&sink));
    CHECK_OK(duet_rpmsg_socket_open(&data, link, NULL, DATA_ADDRESS, queue, BUFFERS));
    restart_guest();
}

/* The ticks and this thread's own calls are all that is not the guest's. */
static void check_the_guest_pays_for(order_kind_t attack)
{
    order(attack, 0);
    osDelay(2);
    uint32_t rings = RINGS;
    uint64_t guests = duet_ns_time();
    uint64_t all = duet_time_now();
    osDelay(TICKS);
    CHECK((duet_ns_time() - guests) * 100 >= (duet_time_now() - all) * 99);
    CHECK(RINGS - rings > 100);
    restart_guest();
    check_link_works();
}

static void bare_ringing_is_the_guests_time(void)
{
    check_the_guest_pays_for(ORDER_RING);
}

static void wrecking_the_rings_is_the_guests_time(void)
{
    check_the_guest_pays_for(ORDER_SCRIBBLE);
    CHECK(link->counters.faults > 0);
}

static void secure_threads_receiving_is_charged(void)
{
    static uint32_t message[128];
    size_t length = sizeof message;

    order(ORDER_SEND, 1);
    uint64_t charges = duet_ns_charges();
    osDelay(2);
    /* One price is for the answer to the order. */
    uint32_t price = (uint32_t)(duet_ns_charges() - charges) / 2;
    uint32_t start = duet_time_count();
    CHECK_OK(duet_rpmsg_socket_receive(&data, message, &length, 0));
    CHECK(price >= duet_time_count() - start);
    CHECK_EQ(answer(), 1);
}

static void secure_threads_reply_is_charged_though_the_guest_wants_no_kick(void)
{
    static const uint32_t message[(DUET_LINK_WORLDS_BUFFER_SIZE - DUET_RPMSG_HEADER_SIZE) / 4];
    volatile duet_rpmsg_list_t *used =
        (void *)(DUET_LOCAL_RAM_BASE + link->config->ring_offset[1] +
                 DUET_RPMSG_USED_OFFSET(BUFFERS, DUET_LINK_WORLDS_ALIGN));

    used->flags = DUET_RPMSG_NO_KICK;
    uint64_t charges = duet_ns_charges();
    uint32_t start = duet_time_count();
    CHECK_OK(duet_rpmsg_socket_send(&data, message, sizeof message, 0));
    uint32_t spent = duet_time_count() - start;
    CHECK(duet_ns_charges() - charges >= spent);
}

void run_tests(void)
{
    RUN(flood_of_messages_runs_in_the_guests_time_and_loses_none);
    RUN(bare_ringing_is_the_guests_time);
    RUN(wrecking_the_rings_is_the_guests_time);
    RUN(secure_threads_receiving_is_charged);
    RUN(secure_threads_reply_is_charged_though_the_guest_wants_no_kick);
}
