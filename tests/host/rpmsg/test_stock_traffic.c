/* SPDX-License-Identifier: Apache-2.0 */
/* What virtio asks of a running link, and what stock peers leave undone. */
#include "stock.h"

static probe_t named;

static side_t *pair_with(make_t make, bool stock_is_host)
{
    stock_power_on(make, stock_is_host);
    rig_start(stock.duet);
    if (stock_is_host) {
        stock_host_start(0);
    } else {
        stock_remote_start();
    }
    stock_assert_exchange(COUNT);
    return stock.duet;
}

/* Of a short, a long and an unaligned message. */
static unsigned kicks_for_three_sends(side_t *side)
{
    static const uint32_t payload[40];
    unsigned before = side->kicks[0] + side->kicks[1];
    uint32_t number;

    assert_ok(rig_send(side, payload, 4));
    assert_ok(rig_send(side, payload, sizeof payload));
    assert_ok(rig_send(side, (const char *)payload + 1, 4));
    while (stock_receive(&number)) {
    }
    return side->kicks[0] + side->kicks[1] - before;
}

static void no_interrupt_flag_is_obeyed(void **state)
{
    (void)state;
    for (unsigned variant = 0; variant < 4; variant++) {
        bool stock_is_host = variant < 2;
        side_t *side = pair_with(variant % 2 + !stock_is_host, stock_is_host);
        uint16_t *flags = stock_is_host ? &stock.ring[0].avail_flags : &stock.ring[1].used_flags;

        *flags = DUET_RPMSG_NO_KICK;
        assert_int_equal(kicks_for_three_sends(side), 0);
        *flags = 0;
        assert_int_equal(kicks_for_three_sends(side), 3);
    }
}

static void lite_host_is_kicked_despite_its_flag(void **state)
{
    (void)state;
    assert_int_equal(kicks_for_three_sends(pair_with(LITE, true)), 3);
}

static void remote_does_not_write_a_read_only_or_chained_buffer(void **state)
{
    static const uint16_t bad[] = {0, 3, 6};
    static shared_t before;

    (void)state;
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        pair_with(LINUX, true);
        stock.ring[0].descriptor[0].flags = bad[i];
        before = shared;
        assert_status(rig_send(&remote, "x", 1), ERROR_DOWN);
        assert_memory_equal(&shared, &before, sizeof shared);
        assert_int_equal(remote.link.counters.faults, 1);
    }
}

static void part_of_a_chain_is_not_taken_for_a_message(void **state)
{
    static const uint16_t bad[] = {1, 3, 4};

    (void)state;
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        pair_with(LINUX, true);
        assert_true(stock_send(1));
        stock.ring[1].descriptor[0].flags = bad[i];
        stock_run_duet();
        assert_int_equal(remote.probe.received, COUNT);
        assert_int_equal(remote.link.counters.faults, 1);
    }
}

static void notify_ids_are_the_tables(void **state)
{
    duet_rpmsg_ring_entry_t *rings = shared.table.device.ring;

    (void)state;
    pair_with(LINUX, true);
    rings[0].notify_id = 4;
    rings[1].notify_id = 5;
    assert_int_equal(duet_rpmsg_notify_id(&remote.link, 0), 4);
    assert_int_equal(duet_rpmsg_notify_id(&remote.link, 1), 5);
    assert_int_equal(duet_rpmsg_notify_id(&pair_with(LITE, true)->link, 1), 1);

    /* A host keeps the id that the remote has chosen, and chooses where it has not. */
    stock_power_on(OPENAMP, false);
    rings[0].notify_id = 9;
    rings[1].notify_id = DUET_RPMSG_ANY;
    rig_start(&host);
    assert_int_equal(duet_rpmsg_notify_id(&host.link, 0), 9);
    assert_int_equal(rings[1].notify_id, 1);
}

/* The host would take the mark for an index. */
static void event_indices_are_refused(void **state)
{
    (void)state;
    stock_power_on(LINUX, true);
    shared.table.device.features_offered |= 1U << 29;
    rig_start(&remote);
    stock_host_start(0);
    stock_run_duet();
    assert_status(duet_rpmsg_diagnose(&remote.link), ERROR_LAYOUT);
    assert_int_equal(stock.ring[0].avail_event, 0);
}

static void buffer_that_comes_back_without_a_kick_is_found(void **state)
{
    uint32_t number;

    (void)state;
    for (unsigned stock_is_host = 0; stock_is_host < 2; stock_is_host++) {
        side_t *side = pair_with(LITE, stock_is_host);
        while (rig_send(side, "wait", 4) == DUET_RPMSG_OK) {
        }
        assert_true(side->pending);
        stock_run_duet();
        assert_true(stock_receive(&number));
        stock_run_duet();
        assert_int_equal(side->probe.events[DUET_RPMSG_WRITABLE], 1);
        assert_false(duet_rpmsg_needs_polling(&side->link));
    }
}

static void duet_peer_is_never_polled_for(void **state)
{
    side_t *side = *state;

    assert_ok(probe_open(&named, side, "alone", 7));
    while (rig_send(side, "wait", 4) == DUET_RPMSG_OK) {
    }
    assert_false(duet_rpmsg_needs_polling(&side->link));
}

static unsigned announcements_within(unsigned polls)
{
    unsigned count = 0;
    uint32_t word;

    while (polls-- != 0) {
        stock_run_duet();
        while (stock_receive(&word)) {
            count += stock.header.destination == DUET_RPMSG_NAME_SERVICE;
        }
    }
    return count;
}

static void name_is_repeated_to_lite_until_it_answers(void **state)
{
    (void)state;
    for (unsigned stock_is_host = 0; stock_is_host < 2; stock_is_host++) {
        side_t *side = pair_with(LITE, stock_is_host);
        assert_ok(duet_rpmsg_close(&side->probe.endpoint));
        assert_ok(probe_open(&side->probe, side, "late", ADDRESS));
        assert_int_equal(announcements_within(1), 1);
        assert_in_range(announcements_within(100), 3, 5);
        assert_in_range(announcements_within(1000), 3, 5);
        assert_true(stock_send(1));
        assert_int_equal(announcements_within(3000), 0);
        assert_false(duet_rpmsg_needs_polling(&side->link));
    }
}

static void repeats_end_and_do_not_pile_up(void **state)
{
    (void)state;
    assert_ok(probe_open(&named, pair_with(LITE, true), "unheard", 7));
    for (unsigned polls = 0; polls < 1000; polls++) {
        stock_run_duet();
    }
    assert_int_equal(stock_waiting(0), 1);
    assert_int_equal(announcements_within(20000), 13);
    assert_false(duet_rpmsg_needs_polling(&remote.link));
}

/* It would log an error for each repeat. */
static void linux_hears_a_name_once(void **state)
{
    (void)state;
    assert_ok(probe_open(&named, pair_with(LINUX, true), "once", 7));
    assert_int_equal(announcements_within(1), 1);
    for (unsigned polls = 0; polls < 100; polls++) {
        rig_poll(&remote);
    }
    assert_int_equal(stock_waiting(0), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(no_interrupt_flag_is_obeyed, rig_setup),
        RIG_TEST(lite_host_is_kicked_despite_its_flag, rig_setup),
        RIG_TEST(remote_does_not_write_a_read_only_or_chained_buffer, rig_setup),
        RIG_TEST(part_of_a_chain_is_not_taken_for_a_message, rig_setup),
        RIG_TEST(notify_ids_are_the_tables, rig_setup),
        RIG_TEST(event_indices_are_refused, rig_setup),
        RIG_TEST(buffer_that_comes_back_without_a_kick_is_found, rig_setup),
        IN_BOTH_ROLES(duet_peer_is_never_polled_for),
        RIG_TEST(name_is_repeated_to_lite_until_it_answers, rig_setup),
        RIG_TEST(repeats_end_and_do_not_pile_up, rig_setup),
        RIG_TEST(linux_hears_a_name_once, rig_setup),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
