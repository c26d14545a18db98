/* SPDX-License-Identifier: Apache-2.0 */
#include "rig.h"

static int cached(void **state)
{
    rig_setup(state);
    cache_enable();
    rig_start(&remote);
    rig_start(&host);
    rig_settle();
    return 0;
}

static void assert_nothing_dirty(void)
{
    assert_int_equal(cache_dirty_lines(&host), 0);
    assert_int_equal(cache_dirty_lines(&remote), 0);
}

static void messages_cross_write_back_caches(void **state)
{
    (void)state;
    uint8_t data[ROOM];
    for (unsigned i = 0; i < 1000; i++) {
        side_t *from = rig_random() % 2 != 0 ? &host : &remote;
        size_t length = rig_random() % (ROOM + 1);
        memset(data, (int)i, length);
        assert_ok(rig_send(from, data, length));
        rig_settle();
        assert_int_equal(from->peer->probe.length, length);
        assert_memory_equal(from->peer->probe.data, data, length);
        assert_nothing_dirty();
    }
    assert_int_equal(host.probe.received + remote.probe.received, 1000);
}

static void waiting_sender_is_kicked(void **state)
{
    (void)state;
    rig_assert_healthy();
    assert_int_equal(host.probe.events[DUET_RPMSG_WRITABLE], 1);
    assert_int_equal(remote.probe.events[DUET_RPMSG_WRITABLE], 1);
}

static void zero_copy_leaves_no_dirty_line(void **state)
{
    (void)state;
    duet_rpmsg_buffer_t buffer;
    assert_ok(duet_rpmsg_acquire(&remote.link, &buffer));
    memset(buffer.data, 1, buffer.length);
    assert_ok(duet_rpmsg_commit(&remote.probe.endpoint, ADDRESS, &buffer, 1));
    assert_nothing_dirty();
    assert_ok(duet_rpmsg_acquire(&remote.link, &buffer));
    memset(buffer.data, 2, buffer.length);
    assert_ok(duet_rpmsg_cancel(&remote.link, &buffer));
    assert_nothing_dirty();
}

static void only_the_message_is_invalidated(void **state)
{
    (void)state;
    assert_ok(rig_send(&host, "hello", 5));
    cache_invalidated_buffer_bytes = 0;
    rig_settle();
    assert_int_equal(cache_invalidated_buffer_bytes, DUET_RPMSG_HEADER_SIZE + 5);
}

static void restarts_cross_write_back_caches(void **state)
{
    (void)state;
    for (unsigned i = 0; i < 6; i++) {
        rig_assert_healthy();
        assert_ok(rig_send(&host, "x", 1));
        rig_start(i % 3 == 0 ? &host : &remote);
    }
    rig_assert_healthy();
    assert_nothing_dirty();
}

static void link_without_a_table_crosses_write_back_caches(void **state)
{
    (void)state;
    host.config.table = NULL;
    remote.config.table = NULL;
    cache_enable();
    rig_start(&remote);
    rig_start(&host);
    rig_assert_healthy();
    rig_start(&remote);
    rig_assert_healthy();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(messages_cross_write_back_caches, cached),
        RIG_TEST(waiting_sender_is_kicked, cached),
        RIG_TEST(zero_copy_leaves_no_dirty_line, cached),
        RIG_TEST(only_the_message_is_invalidated, cached),
        RIG_TEST(restarts_cross_write_back_caches, cached),
        RIG_TEST(link_without_a_table_crosses_write_back_caches, rig_setup),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
