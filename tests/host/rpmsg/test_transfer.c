/* SPDX-License-Identifier: Apache-2.0 */
#include "rig.h"

#include <stdlib.h>

/* The source ends at the end of its allocation, so reading one byte too many is caught. */
static void every_length_and_alignment_arrives_whole(void **state)
{
    side_t *side = *state;
    for (size_t length = 0; length <= ROOM; length++) {
        for (size_t skew = 4; skew < 8; skew++) {
            uint8_t *data = malloc(skew + length);
            for (size_t i = 0; i < length; i++) {
                data[skew + i] = (uint8_t)rig_random();
            }
            assert_ok(rig_send(side, data + skew, length));
            rig_settle();
            assert_int_equal(side->peer->probe.length, length);
            assert_memory_equal(side->peer->probe.data, data + skew, length);
            free(data);
        }
    }
    assert_int_equal(side->peer->probe.received, 4 * (ROOM + 1));
}

static void oversized_message_is_refused_and_costs_no_buffer(void **state)
{
    side_t *side = *state;
    static const uint8_t data[ROOM + 1];
    for (unsigned i = 0; i < 2 * COUNT; i++) {
        assert_status(rig_send(side, data, sizeof data), ERROR_SIZE);
    }
    assert_status(rig_send(side, data, SIZE_MAX), ERROR_SIZE);
    rig_settle();
    assert_int_equal(side->peer->probe.received, 0);
    rig_assert_healthy();
}

static void indices_pass_65535(void **state)
{
    side_t *side = *state;
    for (uint32_t sent = 0; sent < 140000;) {
        for (uint32_t burst = rig_random() % COUNT + 1; burst != 0; burst--) {
            sent++;
            assert_ok(rig_send(side, &sent, sizeof sent));
        }
        rig_settle();
        assert_int_equal(side->peer->probe.received, sent);
        assert_memory_equal(side->peer->probe.data, &sent, sizeof sent);
    }
    rig_assert_healthy();
}

static void returned_buffer_wakes_a_waiting_sender(void **state)
{
    side_t *side = *state;
    probe_t *receiver = &side->peer->probe;
    receiver->hold = true;
    while (rig_send(side, "x", 1) == DUET_RPMSG_OK) {
    }
    rig_settle();
    assert_int_equal(side->link.counters.full, 1);
    assert_int_equal(side->probe.events[DUET_RPMSG_WRITABLE], 0);
    assert_ok(duet_rpmsg_release(&side->peer->link, &receiver->held[3]));
    rig_settle();
    assert_int_equal(side->probe.events[DUET_RPMSG_WRITABLE], 1);
    assert_ok(rig_send(side, "x", 1));
}

static void returned_buffer_does_not_interrupt_an_idle_sender(void **state)
{
    side_t *side = *state;
    for (unsigned round = 0; round < 2; round++) {
        assert_ok(rig_send(side, "x", 1));
        rig_poll(side->peer);
        assert_false(side->pending);
        rig_assert_healthy();
    }
}

static void poll_keeps_to_its_budget(void **state)
{
    side_t *side = *state;
    for (unsigned i = 0; i < 7; i++) {
        assert_ok(rig_send(side->peer, "x", 1));
    }
    assert_true(duet_rpmsg_poll(&side->link, 3));
    assert_int_equal(side->probe.received, 3);
    assert_true(duet_rpmsg_poll(&side->link, 0));
    assert_int_equal(side->probe.received, 4);
    assert_false(duet_rpmsg_poll(&side->link, 3));
    assert_false(duet_rpmsg_poll(&side->link, 3));
    assert_int_equal(side->probe.received, 7);
}

static void zero_copy_message_is_sent_in_place(void **state)
{
    side_t *side = *state;
    duet_rpmsg_endpoint_t *endpoint = &side->probe.endpoint;
    duet_rpmsg_buffer_t buffer;

    side->peer->probe.hold = true;
    assert_ok(duet_rpmsg_acquire(&side->link, &buffer));
    assert_int_equal(buffer.length, ROOM);
    void *place = memcpy(buffer.data, "abc", 4);
    assert_status(duet_rpmsg_commit(endpoint, ADDRESS, &buffer, ROOM + 1), ERROR_SIZE);
    assert_status(duet_rpmsg_commit(endpoint, DUET_RPMSG_ANY, &buffer, 4), ERROR_UNBOUND);
    assert_ok(duet_rpmsg_commit(endpoint, ADDRESS, &buffer, 4));
    assert_status(duet_rpmsg_commit(endpoint, ADDRESS, &buffer, 4), ERROR_PARAMETER);
    rig_settle();
    assert_int_equal(side->peer->probe.received, 1);
    assert_ptr_equal(side->peer->probe.held[0].data, place);
    assert_string_equal(place, "abc");
}

static void abandoned_buffers_are_wiped_and_used_again(void **state)
{
    side_t *side = *state;
    duet_rpmsg_buffer_t buffers[COUNT];
    static const uint8_t zeros[ROOM];

    for (unsigned i = 0; i < COUNT; i++) {
        assert_ok(duet_rpmsg_acquire(&side->link, &buffers[i]));
    }
    assert_status(rig_send(side, "x", 1), ERROR_FULL);
    for (unsigned i = 0; i < COUNT; i++) {
        duet_rpmsg_buffer_t copy = buffers[i];
        memset(copy.data, 0xee, ROOM);
        assert_ok(duet_rpmsg_cancel(&side->link, &buffers[i]));
        assert_memory_equal(copy.data, zeros, ROOM);
        assert_status(duet_rpmsg_cancel(&side->link, &buffers[i]), ERROR_PARAMETER);
        assert_status(duet_rpmsg_cancel(&side->link, &copy), ERROR_PARAMETER);
    }
    rig_settle();
    assert_int_equal(side->probe.events[DUET_RPMSG_WRITABLE], 1);
    rig_assert_healthy();
}

static void held_message_outlasts_later_traffic(void **state)
{
    side_t *side = *state;
    side->probe.hold = true;
    assert_ok(rig_send(side->peer, "kept", 5));
    rig_settle();
    side->probe.hold = false;
    for (unsigned i = 0; i < 5 * COUNT; i++) {
        assert_ok(rig_send(side->peer, "other", 6));
        rig_settle();
    }
    duet_rpmsg_buffer_t copy = side->probe.held[0];
    assert_string_equal(copy.data, "kept");
    assert_ok(duet_rpmsg_release(&side->link, &side->probe.held[0]));
    assert_status(duet_rpmsg_release(&side->link, &side->probe.held[0]), ERROR_PARAMETER);
    assert_status(duet_rpmsg_release(&side->link, &copy), ERROR_PARAMETER);
    rig_assert_healthy();
}

static void unknown_destination_is_dropped_and_counted(void **state)
{
    side_t *side = *state;
    assert_ok(duet_rpmsg_send_to(&side->peer->probe.endpoint, ADDRESS + 1, "x", 1));
    rig_settle();
    assert_int_equal(side->link.counters.dropped, 1);
    assert_int_equal(side->probe.received, 0);
    rig_assert_healthy();
}

static void remote_adopts_the_hosts_buffer_size_and_count(void **state)
{
    (void)state;
    static const uint8_t data[49];
    host.config.buffer_count = 2;
    host.config.buffer_size = 64;
    host.config.align = 4;
    rig_start(&remote);
    rig_start(&host);
    rig_settle();
    assert_status(rig_send(&remote, data, 49), ERROR_SIZE);
    assert_ok(rig_send(&remote, data, 48));
    assert_ok(rig_send(&remote, data, 48));
    assert_status(rig_send(&remote, data, 48), ERROR_FULL);
    rig_settle();
    assert_int_equal(host.probe.received, 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_BOTH_ROLES(every_length_and_alignment_arrives_whole),
        IN_BOTH_ROLES(oversized_message_is_refused_and_costs_no_buffer),
        IN_BOTH_ROLES(indices_pass_65535),
        IN_BOTH_ROLES(returned_buffer_wakes_a_waiting_sender),
        IN_BOTH_ROLES(returned_buffer_does_not_interrupt_an_idle_sender),
        IN_BOTH_ROLES(poll_keeps_to_its_budget),
        IN_BOTH_ROLES(zero_copy_message_is_sent_in_place),
        IN_BOTH_ROLES(abandoned_buffers_are_wiped_and_used_again),
        IN_BOTH_ROLES(held_message_outlasts_later_traffic),
        IN_BOTH_ROLES(unknown_destination_is_dropped_and_counted),
        RIG_TEST(remote_adopts_the_hosts_buffer_size_and_count, rig_setup),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
