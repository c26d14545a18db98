/* SPDX-License-Identifier: Apache-2.0 */
/* Something happens at each place in a call where it can, one place at a time. */
#include "rig.h"

/* A long message is copied with the lock free, and a short one is not. */
static _Alignas(4) const char outer[100] = "outer";

static side_t *subject;
static void (*interruption)(void);
static bool maskable;
static int countdown;

static void count_down(void)
{
    bool locked = rig_locked;
    if (!(locked && maskable) && countdown-- == 0) {
        rig_locked = false;
        interruption();
        rig_locked = locked;
    }
}

static void arm(void **state, void (*what)(void), bool can_be_masked, int place)
{
    subject = *state;
    interruption = what;
    maskable = can_be_masked;
    countdown = place;
    rig_preempt = count_down;
}

/* Returns whether the interruption came. */
static bool disarm(void)
{
    rig_preempt = NULL;
    return countdown < 0;
}

static void receive_and_send(void)
{
    rig_poll(subject);
    assert_ok(rig_send(subject, "inner", 6));
}

static int interrupt_each_place_of_a_send(void **state, size_t length)
{
    side_t *side = *state;
    probe_t *far = &side->peer->probe;
    int place = 0;
    for (bool came = true; came; place++) {
        unsigned received = side->probe.received;
        assert_ok(rig_send(side->peer, "x", 1));
        arm(state, receive_and_send, true, place);
        assert_ok(rig_send(side, outer, length));
        came = disarm();
        far->hold = true;
        rig_settle();
        assert_int_equal(side->probe.received, received + 1);
        assert_int_equal(far->held_count, 1 + came);
        unsigned outers = 0;
        for (unsigned i = 0; i < far->held_count; i++) {
            outers += strcmp(far->held[i].data, "outer") == 0;
            assert_ok(duet_rpmsg_release(&side->peer->link, &far->held[i]));
        }
        assert_int_equal(outers, 1);
        rig_assert_healthy();
    }
    return place;
}

static void receive_interrupt_lands_inside_a_send(void **state)
{
    assert_true(interrupt_each_place_of_a_send(state, sizeof outer) > 4);
    assert_true(interrupt_each_place_of_a_send(state, 6) > 2);
}

static void release_held(void)
{
    assert_ok(duet_rpmsg_release(&subject->link, &subject->probe.held[0]));
}

static void release_lands_inside_a_poll(void **state)
{
    side_t *side = *state;
    int place = 0;
    for (bool came = true; came; place++) {
        side->probe.hold = true;
        assert_ok(rig_send(side->peer, "x", 1));
        rig_settle();
        side->probe.hold = false;
        assert_ok(rig_send(side->peer, "y", 1));
        arm(state, release_held, true, place);
        rig_poll(side);
        came = disarm();
        if (!came) {
            release_held();
        }
        rig_assert_healthy();
    }
    assert_true(place > 3);
}

/* The peer had read the flags before the sender changed them, and so does not kick. */
static void drain_unnoticed(void)
{
    bool pending = subject->pending;
    rig_poll(subject->peer);
    subject->pending = pending || !subject->link.starved;
}

static void buffer_comes_back_as_the_sender_gives_up(void **state)
{
    side_t *side = *state;
    unsigned refusals = 0;
    for (int place = 0; place < 4; place++) {
        unsigned wakes = side->probe.events[DUET_RPMSG_WRITABLE];
        for (unsigned i = 0; i < COUNT; i++) {
            assert_ok(rig_send(side, "x", 1));
        }
        arm(state, drain_unnoticed, false, place);
        bool full = rig_send(side, outer, sizeof outer) == DUET_RPMSG_ERROR_FULL;
        assert_true(disarm());
        rig_settle();
        assert_int_equal(side->probe.events[DUET_RPMSG_WRITABLE], wakes + full);
        refusals += full;
    }
    assert_int_equal(refusals, 1);
}

static void restart_peer(void)
{
    rig_start(subject->peer);
    rig_settle();
}

static void restart_lands_inside_a_send(void **state)
{
    side_t *side = *state;
    unsigned refusals = 0;
    bool came = true;
    for (int place = 0; came; place++) {
        arm(state, restart_peer, true, place);
        refusals += rig_send(side, outer, sizeof outer) == DUET_RPMSG_ERROR_DOWN;
        came = disarm();
        rig_settle();
        /* Only a send that had not yet taken its buffer belongs to the new session. */
        assert_true(side->peer->probe.received == 0 || place == 0 || !came);
        rig_assert_healthy();
    }
    assert_true(refusals > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_BOTH_ROLES(receive_interrupt_lands_inside_a_send),
        IN_BOTH_ROLES(release_lands_inside_a_poll),
        IN_BOTH_ROLES(buffer_comes_back_as_the_sender_gives_up),
        IN_BOTH_ROLES(restart_lands_inside_a_send),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
