/* SPDX-License-Identifier: Apache-2.0 */
/* Either side's start, stop and restart at every step of the other's, with stock peers. */
#include "stock.h"

typedef enum {
    POLL,
    REBOOT,
    STOP_AND_START,
    RESET,
    SEND_SHORT,
    SEND_LONG,
    COMMIT,
    RELEASE,
    ACTIONS
} action_t;

#define LATE 0x1a7eU /* the number in a message that is sent during a restart */

static action_t action;
static int countdown;
static duet_rpmsg_buffer_t acquired;
static duet_rpmsg_status_t sent;

static void act(void)
{
    static const uint32_t payload[40] = {LATE};
    side_t *side = stock.duet;

    sent = DUET_RPMSG_ERROR_DOWN;
    switch (action) {
    case POLL:
        side->pending = true;
        break;
    case STOP_AND_START:
        duet_rpmsg_stop(&side->link);
        rig_start(side);
        break;
    case REBOOT:
        rig_start(side);
        break;
    case RESET:
        duet_rpmsg_reset(&side->link);
        break;
    case SEND_SHORT:
    case SEND_LONG:
        sent = rig_send(side, payload, action == SEND_LONG ? sizeof payload : sizeof *payload);
        break;
    case COMMIT:
        sent = duet_rpmsg_commit(&side->probe.endpoint, ADDRESS, &acquired, sizeof *payload);
        break;
    default:
        assert_ok(duet_rpmsg_release(&side->link, &side->probe.held[0]));
    }
    stock_run_duet();
}

/* Until a host with a table is ready again, Duet writes nothing but its mark in ring 0. */
static void act_if_due(void)
{
    static shared_t before;

    if (countdown-- != 0) {
        return;
    }
    before = shared;
    act();
    if (stock.make != LITE && (before.table.device.status & DUET_RPMSG_STATUS_READY) == 0) {
        assert_status(sent, ERROR_DOWN);
        before.rings[0][0].avail_event = shared.rings[0][0].avail_event;
        assert_memory_equal(&shared, &before, sizeof shared);
    }
}

static void connect_to_host(make_t make, unsigned messages)
{
    stock_power_on(make, true);
    rig_start(&remote);
    stock_host_start(0);
    stock_assert_exchange(messages);
}

static void take_loan(void)
{
    if (action == COMMIT) {
        assert_ok(duet_rpmsg_acquire(&remote.link, &acquired));
        *(uint32_t *)acquired.data = LATE;
    } else if (action == RELEASE) {
        remote.probe.hold = true;
        assert_true(stock_send(0));
        stock_run_duet();
        remote.probe.hold = false;
    }
}

/* A message that was sent once the new rings were whole belongs to the new session. */
static void assert_link_returns(void)
{
    uint32_t number;

    stock_run_duet();
    if (stock_receive(&number)) {
        assert_ok(sent);
        assert_int_equal(number, LATE);
    }
    stock_assert_exchange(2 * COUNT + 1);
}

/*
 * RPMsg-Lite gives no warning. A buffer that is handed over when it has cleared the used list's
 * index, but not yet the mark behind it, spoils the new ring. The link then stays down and says so.
 */
static bool spoils_lite(void)
{
    stock_run_duet();
    return stock.make == LITE && !stock.clears_downwards && action >= COMMIT &&
           duet_rpmsg_diagnose(&remote.link) != DUET_RPMSG_OK;
}

static void sweep_host_restart(make_t make, unsigned place, bool downwards, unsigned messages)
{
    unsigned spoilt = 0;

    for (int at = 0;; at++) {
        connect_to_host(make, messages);
        take_loan();
        countdown = at;
        stock.clears_downwards = downwards;
        stock.on_step = act_if_due;
        stock_host_reset();
        stock_host_start(place);
        if (countdown >= 0) {
            assert_true(at > 200);
            assert_in_range(spoilt, 0, 4 * COUNT + 1);
            return;
        }
        if (spoils_lite()) {
            spoilt++;
            stock_host_start(place);
        }
        assert_link_returns();
    }
}

static void remote_acts_at_each_step_of_a_hosts_restart(void **state)
{
    static const unsigned histories[] = {0, 3, 2 * COUNT};

    (void)state;
    for (unsigned variant = 0; variant < 3 * 2 * 2 * 3 * ACTIONS; variant++) {
        make_t make = variant % 3;
        unsigned place = variant / 3 % 2;

        action = variant / 36;
        if (make != LITE || place == 0) {
            sweep_host_restart(make, place, variant / 6 % 2 != 0, histories[variant / 12 % 3]);
        }
    }
}

static void remote_starts_at_each_step_of_a_hosts_first_start(void **state)
{
    (void)state;
    action = REBOOT;
    for (unsigned variant = 0; variant < 3 * 2 * 2; variant++) {
        countdown = -1;
        for (int at = 0; countdown < 0; at++) {
            stock_power_on(variant % 3, true);
            memset(shared.rings, variant / 6 != 0 ? 0xff : 0, sizeof shared.rings);
            countdown = at;
            stock.clears_downwards = variant / 3 % 2 != 0;
            stock.on_step = act_if_due;
            stock_host_start(0);
            if (countdown < 0) {
                assert_link_returns();
            }
        }
    }
}

static void reset_host_if_due(void)
{
    if (countdown-- == 0) {
        stock_host_reset();
    }
}

static void host_resets_at_each_step_of_the_remotes_calls(void **state)
{
    (void)state;
    for (unsigned variant = 0; variant < 2 * 2 * ACTIONS; variant++) {
        action = variant / 4;
        countdown = -1;
        for (int at = 0; countdown < 0; at++) {
            connect_to_host(variant % 2, variant / 2 % 2);
            take_loan();
            assert_true(action != POLL || stock_send(1));
            countdown = at;
            rig_preempt = reset_host_if_due;
            act();
            rig_preempt = NULL;
            stock_host_reset();
            stock_host_start(0);
            stock_assert_exchange(COUNT + 1);
        }
    }
}

static void restart_host_in_callback(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    (void)message;
    assert_ok(duet_rpmsg_close(endpoint));
    assert_ok(probe_open(&remote.probe, &remote, NULL, ADDRESS));
    stock_host_reset();
    stock_host_start(0);
}

static void message_is_not_returned_to_a_host_that_restarted_meanwhile(void **state)
{
    static duet_rpmsg_endpoint_t slow;

    (void)state;
    for (make_t make = LINUX; make <= LITE; make++) {
        connect_to_host(make, 3);
        assert_ok(duet_rpmsg_close(&remote.probe.endpoint));
        assert_ok(
            duet_rpmsg_open(&slow, &remote.link, NULL, ADDRESS, restart_host_in_callback, NULL));
        assert_true(stock_send(1));
        stock_run_duet();
        stock_assert_exchange(COUNT + 1);
    }
}

/* The old ring's entry names a buffer that the new session has filled. */
static void message_in_abandoned_rings_is_not_delivered(void **state)
{
    (void)state;
    connect_to_host(LINUX, 0);
    assert_true(stock_send(1));
    stock_host_reset();
    stock_host_start(1);
    assert_true(stock_send(2));
    stock_run_duet();
    assert_int_equal(remote.probe.received, 1);
    assert_int_equal(remote.probe.data[0], 2);
    assert_int_equal(remote.probe.events[DUET_RPMSG_DOWN], 1);
    stock_assert_exchange(COUNT);
}

static void restarted_remote_waits_for_its_host_and_says_so(void **state)
{
    (void)state;
    for (unsigned variant = 0; variant < 3 * 3 * 2; variant++) {
        action = REBOOT + variant / 3 % 3;
        connect_to_host(variant % 3, variant / 9 != 0 ? COUNT : 1);
        act();
        unsigned received = remote.probe.received;
        assert_true(stock_send(1));
        stock_run_duet();
        assert_status(duet_rpmsg_diagnose(&remote.link), ERROR_STALE);
        assert_status(rig_send(&remote, "x", 1), ERROR_DOWN);
        assert_int_equal(stock_waiting(0), 0);
        assert_int_equal(remote.probe.received, received);
        stock_host_reset();
        stock_host_start(0);
        stock_assert_exchange(COUNT + 1);
    }
}

static void loan_is_named_as_the_obstacle(void **state)
{
    (void)state;
    action = COMMIT;
    connect_to_host(LINUX, 1);
    take_loan();
    stock_host_reset();
    stock_host_start(0);
    stock_run_duet();
    assert_status(duet_rpmsg_diagnose(&remote.link), ERROR_IN_USE);
    assert_ok(duet_rpmsg_cancel(&remote.link, &acquired));
    assert_int_equal(shared.buffers[1][0], 0xa5);
    stock_assert_exchange(COUNT + 1);
}

/* Each step is one send or receive of either side, so that messages are left under way. */
static void run_remote(make_t make, unsigned steps)
{
    uint32_t number;

    stock_power_on(make, false);
    rig_start(&host);
    stock_remote_start();
    for (unsigned step = 0; step < steps; step++) {
        if (step % 4 == 0) {
            assert_true(stock_send(step));
        } else if (step % 4 == 1) {
            stock_run_duet();
        } else if (step % 4 == 2) {
            assert_ok(rig_send(&host, &step, sizeof step));
        } else {
            assert_true(stock_receive(&number));
        }
    }
}

static void plain_host_restarts_at_each_step_of_a_running_remote(void **state)
{
    (void)state;
    for (unsigned variant = 0; variant < 2 * 3 * (8 * COUNT + 2); variant++) {
        unsigned steps = variant / 6;
        action = REBOOT + variant / 2 % 3;
        run_remote(OPENAMP + variant % 2, steps);
        const vring_t before[2] = {stock.ring[0], stock.ring[1]};
        act();
        assert_memory_equal(stock.ring, before, sizeof before);
        if (steps != 0) {
            assert_status(duet_rpmsg_diagnose(&host.link), ERROR_STALE);
            assert_status(rig_send(&host, "x", 1), ERROR_DOWN);
            if (stock.make == OPENAMP && steps % 2 == 0) {
                stock_load_table();
            } else {
                duet_rpmsg_forget_remote(&host.link);
            }
            stock_run_duet();
            stock_remote_start();
        }
        stock_assert_exchange(COUNT + 1);
    }
}

static void remote_that_sends_to_a_stopped_host_is_not_rewound(void **state)
{
    (void)state;
    for (make_t make = OPENAMP; make <= LITE; make++) {
        run_remote(make, 0);
        duet_rpmsg_stop(&host.link);
        host.started = false;
        assert_true(stock_send(1));
        rig_start(&host);
        stock_run_duet();
        assert_status(duet_rpmsg_diagnose(&host.link), ERROR_STALE);
        assert_int_equal(stock_waiting(0), COUNT - 1);
    }
}

static void plain_host_restarts_a_duet_remote_by_itself(void **state)
{
    (void)state;
    host.config.role = DUET_RPMSG_PLAIN_HOST;
    rig_start(&host);
    rig_start(&remote);
    for (unsigned round = 0; round < 4; round++) {
        rig_assert_healthy();
        rig_start(round % 2 != 0 ? &host : &remote);
    }
    rig_assert_healthy();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(remote_acts_at_each_step_of_a_hosts_restart, rig_setup),
        RIG_TEST(remote_starts_at_each_step_of_a_hosts_first_start, rig_setup),
        RIG_TEST(host_resets_at_each_step_of_the_remotes_calls, rig_setup),
        RIG_TEST(message_is_not_returned_to_a_host_that_restarted_meanwhile, rig_setup),
        RIG_TEST(message_in_abandoned_rings_is_not_delivered, rig_setup),
        RIG_TEST(restarted_remote_waits_for_its_host_and_says_so, rig_setup),
        RIG_TEST(loan_is_named_as_the_obstacle, rig_setup),
        RIG_TEST(plain_host_restarts_at_each_step_of_a_running_remote, rig_setup),
        RIG_TEST(remote_that_sends_to_a_stopped_host_is_not_rewound, rig_setup),
        RIG_TEST(plain_host_restarts_a_duet_remote_by_itself, rig_setup),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
