/* SPDX-License-Identifier: Apache-2.0 */
#include <duet/monitor.h>
#include <string.h>

#include "fixture.h"

static duet_rpmsg_endpoint_t witness;
static uint32_t events[DUET_RPMSG_WRITABLE + 1];

static void ignore(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    (void)endpoint;
    (void)message;
}

static void record(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_event_t event)
{
    (void)endpoint;
    events[event]++;
}

static void await_loss(void)
{
    duet_rpmsg_buffer_t message;
    CHECK_STATUS(duet_rpmsg_socket_hold(&control, &message, PATIENCE), ERROR_DOWN);
}

static void crash_with_buffers_held_leaves_nothing_behind(void)
{
    osDelay(2);
    CHECK_OK(duet_rpmsg_open(&witness, link, ECHO_NAME, DUET_RPMSG_ANY, ignore, record));
    for (uint32_t run = 1; run <= 5; run++) {
        for (unsigned i = 0; i < 3; i++) {
            CHECK_OK(duet_rpmsg_socket_send(&data, SECRET, sizeof SECRET, PATIENCE));
        }
        order(ORDER_HOLD_AND_DIE, 0);
        await_loss();
        reconnect();
        order(ORDER_FIND_SECRET, 0);
        CHECK_EQ(answer(), 0);
        check_link_works();
        CHECK_EQ(events[DUET_RPMSG_DOWN], run);
        CHECK_EQ(events[DUET_RPMSG_UP], run);
        CHECK_EQ(events[DUET_RPMSG_BOUND], run + 1);
    }
    CHECK_OK(duet_rpmsg_close(&witness));
}

static void restart_at_any_point_of_a_stream_is_clean(void)
{
    for (uint32_t count = 1; count < 60; count += 7) {
        order(ORDER_SEND, UINT32_MAX);
        CHECK_EQ(stream_receive(&data, count), count);
        restart_guest();
        check_link_works();
    }
    CHECK_EQ(link->counters.faults, 0);
}

static void answer_to_one_run_does_not_reach_the_next(void)
{
    duet_rpmsg_buffer_t buffer;

    CHECK_OK(duet_rpmsg_socket_acquire(&data, &buffer, PATIENCE));
    duet_guest_restart();
    await_loss();
    CHECK_STATUS(duet_rpmsg_socket_connect(&control, 20), ERROR_TIMEOUT);
    memcpy(buffer.data, SECRET, sizeof SECRET);
    CHECK_STATUS(duet_rpmsg_commit(&data.endpoint, DATA_ADDRESS, &buffer, sizeof SECRET),
                 ERROR_DOWN);

    CHECK_OK(duet_rpmsg_socket_connect(&control, PATIENCE));
    data.endpoint.peer = DATA_ADDRESS;
    CHECK_STATUS(duet_rpmsg_socket_send(&data, SECRET, sizeof SECRET, PATIENCE), ERROR_DOWN);
    reconnect();
    check_link_works();
}

static void stopped_guest_keeps_the_link_down(void)
{
    duet_guest_stop();
    await_loss();
    CHECK_STATUS(duet_rpmsg_socket_connect(&control, 20), ERROR_TIMEOUT);
    duet_guest_start();
    reconnect();
    check_link_works();
}

static void either_world_resets_the_link_alone(void)
{
    order(ORDER_RESET_LINK, 0);
    await_loss();
    reconnect();
    check_link_works();
    duet_rpmsg_reset(link);
    reconnect();
    check_link_works();
}

static void window_that_the_guest_may_not_write_is_refused(void)
{
    static duet_rpmsg_driver_t driver;
    const duet_rpmsg_driver_config_t sound = *(const duet_rpmsg_driver_config_t *)link->config;
    const uintptr_t places[] = {
        DUET_RAM_BASE + DUET_RAM_SIZE / 2, DUET_GUEST_STORE_BASE,
        DUET_GUEST_RAM_BASE - 16,          DUET_LOCAL_RAM_BASE + DUET_LOCAL_RAM_SIZE - 16,
        DUET_NORMAL_DEVICES_BASE,
    };
    duet_rpmsg_driver_config_t config;

    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        config = sound;
        config.link.memory = (void *)places[i];
        CHECK_STATUS(duet_rpmsg_driver_start_for_guest(&driver, &config), ERROR_DENIED);
        config = sound;
        config.link.table = (void *)places[i];
        CHECK_STATUS(duet_rpmsg_driver_start_for_guest(&driver, &config), ERROR_DENIED);
    }
    config = sound;
    CHECK_STATUS(duet_rpmsg_driver_start_for_guest(&driver, &config), ERROR_IN_USE);
    config.link.role = DUET_RPMSG_REMOTE;
    CHECK_STATUS(duet_rpmsg_driver_start_for_guest(&driver, &config), ERROR_DENIED);
    config.line = DUET_LINK_WORLDS_GUEST_LINE;
    CHECK_STATUS(duet_rpmsg_driver_start(&driver, &config), ERROR_DENIED);
}

void run_tests(void)
{
    RUN(crash_with_buffers_held_leaves_nothing_behind);
    RUN(restart_at_any_point_of_a_stream_is_clean);
    RUN(answer_to_one_run_does_not_reach_the_next);
    RUN(stopped_guest_keeps_the_link_down);
    RUN(either_world_resets_the_link_alone);
    RUN(window_that_the_guest_may_not_write_is_refused);
}
