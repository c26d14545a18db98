/* SPDX-License-Identifier: Apache-2.0 */
#include "rig.h"

static void either_side_starts_first(void **state)
{
    (void)state;
    for (unsigned order = 0; order < 8; order++) {
        side_t *first = order % 2 != 0 ? &host : &remote;
        memset(window, (int[]){0, 4, 0xa5, 0xff}[order / 2], WINDOW_SIZE);
        first->peer->started = false;
        rig_start(first);
        rig_settle();
        assert_status(rig_send(first, "x", 1), ERROR_DOWN);
        rig_start(first->peer);
        rig_assert_healthy();
        assert_int_equal(first->probe.events[DUET_RPMSG_UP], 1);
        assert_int_equal(host.link.counters.downs + remote.link.counters.downs, 0);
    }
}

static void each_endpoint_hears_of_a_restart_once(void **state)
{
    side_t *side = *state;
    static probe_t second;
    assert_ok(probe_open(&second, side, NULL, 7));
    for (unsigned restarts = 1; restarts <= 3; restarts++) {
        assert_ok(rig_send(side, "stale", 5));
        second.endpoint.peer = 9;
        rig_start(side->peer);
        rig_settle();
        assert_int_equal(side->peer->probe.received, 0);
        assert_int_equal(side->probe.events[DUET_RPMSG_DOWN], restarts);
        assert_int_equal(side->probe.events[DUET_RPMSG_UP], restarts);
        assert_int_equal(second.events[DUET_RPMSG_DOWN], restarts);
        assert_int_equal(second.endpoint.peer, DUET_RPMSG_ANY);
        assert_int_equal(side->link.counters.downs, restarts);
        rig_assert_healthy();
    }
    assert_int_equal(side->link.counters.faults, 0);
}

static void both_sides_restart_at_once(void **state)
{
    side_t *side = *state;
    rig_assert_healthy();
    side->peer->started = false;
    rig_start(side);
    rig_settle();
    rig_start(side->peer);
    rig_assert_healthy();
}

static void held_message_keeps_the_link_down(void **state)
{
    side_t *side = *state;
    side->probe.hold = true;
    assert_ok(rig_send(side->peer, "kept", 5));
    rig_settle();
    rig_start(side->peer);
    rig_settle();
    assert_int_equal(side->probe.events[DUET_RPMSG_DOWN], 1);
    assert_status(rig_send(side->peer, "next", 5), ERROR_DOWN);
    assert_int_equal(rig_device()->status, 0);
    assert_string_equal(side->probe.held[0].data, "kept");
    assert_ok(duet_rpmsg_release(&side->link, &side->probe.held[0]));
    rig_assert_healthy();
}

static void reply_to_the_old_peer_never_reaches_the_new(void **state)
{
    side_t *side = *state;
    duet_rpmsg_buffer_t buffer;
    assert_ok(duet_rpmsg_acquire(&side->link, &buffer));
    rig_start(side->peer);
    rig_settle();
    assert_false(duet_rpmsg_is_up(&side->link));
    const char *reply = memcpy(buffer.data, "secret", 7);
    assert_status(duet_rpmsg_commit(&side->probe.endpoint, ADDRESS, &buffer, 7), ERROR_DOWN);
    assert_null(buffer.data);
    rig_settle();
    assert_memory_equal(reply, (char[7]){0}, 7);
    assert_int_equal(side->peer->probe.received, 0);
    rig_assert_healthy();
}

static void withdraw_rings(void)
{
    rig_device()->status = 0;
}

static void remote_does_not_join_rings_that_are_being_withdrawn(void **state)
{
    (void)state;
    rig_start(&host);
    assert_ok(duet_rpmsg_start(&remote.link, &remote.config));
    assert_ok(probe_open(&remote.probe, &remote, NULL, ADDRESS));
    remote.started = true;
    rig_preempt = withdraw_rings;
    rig_poll(&remote);
    rig_preempt = NULL;
    assert_int_equal(remote.probe.events[DUET_RPMSG_UP], 0);
    rig_assert_healthy();
}

static void start_host(void)
{
    rig_preempt = NULL;
    rig_start(&host);
    rig_poll(&host);
    /* The remote's writing of the table, which began first, lands last. */
    withdraw_rings();
}

static void both_sides_write_the_table_at_once(void **state)
{
    (void)state;
    rig_preempt = start_host;
    assert_ok(duet_rpmsg_start(&remote.link, &remote.config));
    remote.started = true;
    rig_poll(&remote);
    rig_settle();
    assert_true(duet_rpmsg_is_up(&host.link) && duet_rpmsg_is_up(&remote.link));
}

static void stopped_link_stays_down_until_started(void **state)
{
    side_t *side = *state;
    duet_rpmsg_stop(&side->link);
    rig_settle();
    assert_int_equal(side->probe.events[DUET_RPMSG_DOWN], 1);
    assert_int_equal(side->peer->probe.events[DUET_RPMSG_DOWN], 1);
    assert_null(side->probe.endpoint.link);
    assert_false(duet_rpmsg_is_up(&side->link) || duet_rpmsg_is_up(&side->peer->link));
    rig_start(side);
    rig_assert_healthy();
}

/*
 * Both sides send, poll, reset and restart at random, and each also runs in the midst of the
 * other's calls. A message carries its sender's session and its number within it.
 */
typedef struct {
    uint32_t session;
    uint32_t number;
} stamp_t;

typedef struct {
    duet_rpmsg_endpoint_t endpoint;
    bool running;
    bool up;
    stamp_t next;
    stamp_t last;
    uint32_t heard; /* in this session */
} actor_t;

static actor_t actors[2];
static unsigned delivered;

static void check_stamp(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    actor_t *actor = endpoint->context;
    stamp_t stamp = *(stamp_t *)message->data;
    assert_true(actor->up);
    assert_int_equal(stamp.number, actor->heard);
    assert_true(actor->heard == 0 ? stamp.session > actor->last.session
                                  : stamp.session == actor->last.session);
    actor->last = stamp;
    actor->heard++;
    delivered++;
}

static void begin(actor_t *actor, bool up)
{
    actor->up = up;
    actor->heard = 0;
    actor->next = (stamp_t){actor->next.session + 1, 0};
}

static void track_session(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_event_t event)
{
    actor_t *actor = endpoint->context;
    if (event == DUET_RPMSG_UP || event == DUET_RPMSG_DOWN) {
        assert_true(actor->up == (event == DUET_RPMSG_DOWN));
        begin(actor, !actor->up);
    }
}

static void restart(side_t *side, actor_t *actor)
{
    rig_start(side);
    begin(actor, duet_rpmsg_is_up(&side->link));
    actor->endpoint.context = actor;
    assert_ok(duet_rpmsg_open(&actor->endpoint, &side->link, NULL, 7, check_stamp, track_session));
}

static void act(void)
{
    unsigned which = rig_random() % 2;
    side_t *side = which != 0 ? &host : &remote;
    actor_t *actor = &actors[which];
    uint32_t choice = rig_random() % 64;
    bool locked = rig_locked;

    if (actor->running) {
        return;
    }
    actor->running = true;
    rig_locked = false;
    if (choice == 0) {
        restart(side, actor);
    } else if (choice == 1) {
        duet_rpmsg_reset(&side->link);
    } else if (choice < 30) {
        stamp_t message[10] = {actor->next};
        size_t length = choice % 2 != 0 ? sizeof message : sizeof message[0];
        duet_rpmsg_status_t status = duet_rpmsg_send_to(&actor->endpoint, 7, message, length);
        actor->next.number += status == DUET_RPMSG_OK;
    } else if (side->pending) {
        rig_poll(side);
    }
    assert_int_equal(side->link.counters.faults, 0);
    rig_locked = locked;
    actor->running = false;
}

static void act_in_bursts(void)
{
    for (unsigned left = rig_random() % 4 == 0 ? rig_random() % 16 : 0; left != 0; left--) {
        act();
    }
}

static void restarts_at_any_moment_never_mix_sessions(void **state)
{
    (void)state;
    restart(&remote, &actors[0]);
    restart(&host, &actors[1]);
    for (unsigned round = 0; round < 3000; round++) {
        rig_preempt = act_in_bursts;
        for (unsigned step = 0; step < 40; step++) {
            act();
        }
        rig_preempt = NULL;
        rig_assert_healthy();
    }
    assert_true(delivered > 10000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(either_side_starts_first, rig_setup),
        IN_BOTH_ROLES(each_endpoint_hears_of_a_restart_once),
        IN_BOTH_ROLES(both_sides_restart_at_once),
        IN_BOTH_ROLES(held_message_keeps_the_link_down),
        IN_BOTH_ROLES(reply_to_the_old_peer_never_reaches_the_new),
        IN_BOTH_ROLES(stopped_link_stays_down_until_started),
        RIG_TEST(remote_does_not_join_rings_that_are_being_withdrawn, rig_setup),
        RIG_TEST(both_sides_write_the_table_at_once, rig_setup),
        RIG_TEST(restarts_at_any_moment_never_mix_sessions, rig_setup),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
