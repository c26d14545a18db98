/* SPDX-License-Identifier: Apache-2.0 */
#include "rig.h"

#include <stdlib.h>

static probe_t near, far;

static void addresses_are_unique(void **state)
{
    side_t *side = *state;
    static probe_t fixed;
    assert_status(probe_open(&near, side, NULL, ADDRESS), ERROR_IN_USE);
    assert_status(probe_open(&near, side, NULL, DUET_RPMSG_NAME_SERVICE), ERROR_IN_USE);
    assert_ok(probe_open(&fixed, side, NULL, 1025));
    assert_ok(probe_open(&near, side, NULL, DUET_RPMSG_ANY));
    assert_ok(probe_open(&far, side, NULL, DUET_RPMSG_ANY));
    assert_int_equal(near.endpoint.address, 1024);
    assert_int_equal(far.endpoint.address, 1026);
    assert_status(duet_rpmsg_open(&near.endpoint, &side->link, NULL, 7, far.endpoint.receive, NULL),
                  ERROR_IN_USE);
}

static void bad_arguments_are_refused(void **state)
{
    side_t *side = *state;
    assert_status(duet_rpmsg_open(&near.endpoint, &side->link, NULL, 7, NULL, NULL),
                  ERROR_PARAMETER);
    assert_status(probe_open(&near, side, "a name of thirty-two characters.", 7), ERROR_SIZE);
    assert_ok(probe_open(&near, side, "a name of thirty-one characters", 7));
    assert_ok(duet_rpmsg_close(&near.endpoint));
    assert_status(duet_rpmsg_close(&near.endpoint), ERROR_PARAMETER);
    assert_status(duet_rpmsg_send_to(&near.endpoint, ADDRESS, "", 0), ERROR_PARAMETER);
}

static void first_message_tells_the_peers_address(void **state)
{
    side_t *side = *state;
    assert_ok(probe_open(&near, side, NULL, 7));
    assert_status(duet_rpmsg_send(&near.endpoint, "x", 1), ERROR_UNBOUND);
    assert_ok(duet_rpmsg_send_to(&side->peer->probe.endpoint, 7, "x", 1));
    rig_settle();
    assert_ok(duet_rpmsg_send(&near.endpoint, "x", 1));
    rig_settle();
    assert_int_equal(side->peer->probe.source, 7);
}

static void names_bind_whichever_opens_first(void **state)
{
    side_t *side = *state;
    static probe_t other;
    assert_ok(probe_open(&other, side->peer, "filte", 9));
    assert_ok(probe_open(&near, side, "filter", 7));
    rig_settle();
    assert_ok(probe_open(&far, side->peer, "filter", 8));
    rig_settle();
    assert_int_equal(near.events[DUET_RPMSG_BOUND], 1);
    assert_int_equal(far.events[DUET_RPMSG_BOUND], 1);
    assert_int_equal(other.events[DUET_RPMSG_BOUND], 0);
    assert_int_equal(near.endpoint.peer, 8);
    assert_int_equal(far.endpoint.peer, 7);

    assert_ok(duet_rpmsg_close(&far.endpoint));
    rig_settle();
    assert_int_equal(near.events[DUET_RPMSG_UNBOUND], 1);
    assert_status(duet_rpmsg_send(&near.endpoint, "x", 1), ERROR_UNBOUND);
}

static void open_in_answer(duet_rpmsg_link_t *link, const char *name, uint32_t address,
                           bool created)
{
    assert_string_equal(name, "filter");
    assert_true(created);
    assert_ok(probe_open(&near, link->config->context, "filter", DUET_RPMSG_ANY));
    near.endpoint.peer = address;
}

static void unclaimed_announcement_reaches_the_link(void **state)
{
    side_t *side = *state;
    side->config.announced = open_in_answer;
    assert_ok(probe_open(&far, side->peer, "filter", 8));
    rig_settle();
    assert_int_equal(near.endpoint.peer, 8);
    assert_int_equal(far.endpoint.peer, near.endpoint.address);
}

static void announcements_wait_for_buffers(void **state)
{
    side_t *side = *state;
    static probe_t ours[2 * COUNT];
    static probe_t theirs[2 * COUNT];
    static char names[2 * COUNT][2];

    for (unsigned i = 0; i < 2 * COUNT; i++) {
        names[i][0] = (char)('a' + i);
        assert_ok(probe_open(&ours[i], side, names[i], 200 + i));
        assert_ok(probe_open(&theirs[i], side->peer, names[i], 300 + i));
    }
    for (unsigned session = 1; session <= 2; session++) {
        rig_settle();
        for (unsigned i = 0; i < 2 * COUNT; i++) {
            assert_int_equal(ours[i].endpoint.peer, 300 + i);
            assert_int_equal(theirs[i].endpoint.peer, 200 + i);
            assert_int_equal(ours[i].events[DUET_RPMSG_BOUND], session);
        }
        duet_rpmsg_reset(&side->link);
    }
}

static void close_says_when_the_peer_was_not_told(void **state)
{
    side_t *side = *state;
    assert_ok(probe_open(&near, side, "filter", 7));
    while (rig_send(side, "x", 1) == DUET_RPMSG_OK) {
    }
    assert_status(duet_rpmsg_close(&near.endpoint), ERROR_FULL);
    assert_null(near.endpoint.link);
}

/* On the heap, so that touching one after its callback has freed it is caught. */
static duet_rpmsg_endpoint_t *doomed[3];
static unsigned destructions;

static void destroy_all(void)
{
    destructions++;
    for (size_t i = 0; i < 3; i++) {
        assert_ok(duet_rpmsg_close(doomed[i]));
        free(doomed[i]);
    }
}

static void destroy_on_message(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    (void)endpoint;
    (void)message;
    destroy_all();
}

static void destroy_on_event(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_event_t event)
{
    (void)endpoint;
    (void)event;
    destroy_all();
}

static void open_doomed(side_t *side, const char *name)
{
    destructions = 0;
    for (uint32_t i = 0; i < 3; i++) {
        doomed[i] = malloc(sizeof *doomed[i]);
        assert_ok(duet_rpmsg_open(doomed[i], &side->link, name, 7 + i, destroy_on_message,
                                  destroy_on_event));
    }
}

static void endpoint_is_destroyed_in_its_receive_callback(void **state)
{
    side_t *side = *state;
    open_doomed(side, NULL);
    assert_ok(duet_rpmsg_send_to(&side->peer->probe.endpoint, 8, "x", 1));
    assert_ok(duet_rpmsg_send_to(&side->peer->probe.endpoint, 8, "x", 1));
    rig_settle();
    assert_int_equal(destructions, 1);
    assert_int_equal(side->link.counters.dropped, 1);
    rig_assert_healthy();
}

static void endpoints_are_destroyed_in_event_callbacks(void **state)
{
    side_t *side = *state;
    open_doomed(side, NULL);
    duet_rpmsg_reset(&side->link);
    rig_settle();
    assert_int_equal(destructions, 1);
    assert_int_equal(side->probe.events[DUET_RPMSG_DOWN], 1);

    open_doomed(side, "filter");
    assert_ok(probe_open(&far, side->peer, "filter", 8));
    rig_settle();
    assert_int_equal(destructions, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_BOTH_ROLES(addresses_are_unique),
        IN_BOTH_ROLES(bad_arguments_are_refused),
        IN_BOTH_ROLES(first_message_tells_the_peers_address),
        IN_BOTH_ROLES(names_bind_whichever_opens_first),
        IN_BOTH_ROLES(unclaimed_announcement_reaches_the_link),
        IN_BOTH_ROLES(announcements_wait_for_buffers),
        IN_BOTH_ROLES(close_says_when_the_peer_was_not_told),
        IN_BOTH_ROLES(endpoint_is_destroyed_in_its_receive_callback),
        IN_BOTH_ROLES(endpoints_are_destroyed_in_event_callbacks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
