/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The test plays Linux, OpenAMP or RPMsg-Lite, a byte at a time, with none of the library's own
 * definitions. There are 8 entries aligned to 16; ring 0 is at 0x200000, ring 1 at 0x200100, the
 * buffers at 0x200200, and the table is apart.
 */
#include "rig.h"

#include <stdlib.h>

#define BASE   0x200000U
#define STATUS 0x2c

static _Alignas(16) uint8_t memory[0x2200];
static _Alignas(4) uint8_t table[160];
static probe_t demo;

static const char ready_table[] = "01000000 01000000 00000000 00000000 14000000"
                                  "03000000 07000000 02000000 01000000 01000000 00000000 04 02 0000"
                                  "00002000 10000000 08000000 00000000 00000000"
                                  "00012000 10000000 08000000 01000000 00000000";
static const char demo_announcement[] =
    "00040000 35000000 00000000 2800 0000"
    "64656d6f 00000000 00000000 00000000 00000000 00000000 00000000 00000000 00040000 00000000";
static const char ping[] = "01040000 00040000 00000000 0400 0000 70696e67";

static size_t put(uint8_t *to, const char *hex)
{
    size_t size = 0;
    for (; *hex != '\0'; hex++) {
        if (*hex != ' ') {
            to[size++] = (uint8_t)strtoul((char[]){hex[0], hex[1], '\0'}, NULL, 16);
            hex++;
        }
    }
    return size;
}

static void assert_bytes(const uint8_t *actual, const char *hex)
{
    uint8_t expected[128];
    assert_memory_equal(actual, expected, put(expected, hex));
}

static void put16(size_t offset, size_t value)
{
    memory[offset] = (uint8_t)value;
    memory[offset + 1] = (uint8_t)(value >> 8);
}

static int setup(void **state)
{
    rig_setup(state);
    memset(memory, 0xa5, sizeof memory);
    memset(table, 0, sizeof table);
    for (side_t *side = &host; side != NULL; side = side == &host ? &remote : NULL) {
        duet_rpmsg_config_t *config = &side->config;
        config->memory = memory;
        config->memory_size = sizeof memory;
        config->host_address = BASE;
        config->remote_address = BASE;
        config->table = table;
        config->table_size = sizeof table;
        config->ring_offset[0] = 0;
        config->ring_offset[1] = 0x100;
        config->buffer_offset = 0x200;
        config->align = 16;
    }
    host.config.role = DUET_RPMSG_PLAIN_HOST;
    return 0;
}

/* What every host does before it is ready. */
static void stock_ring_0(void)
{
    memset(memory, 0, 0x200);
    for (size_t id = 0; id < 8; id++) {
        put(memory + 16 * id, "00002000 00000000 00020000 0200 0100");
        put16(16 * id, 0x200 + 0x200 * id);
        put16(0x84 + 2 * id, id);
    }
    put16(0x82, 8);
}

static void start_remote_under(uint8_t status)
{
    rig_start(&remote);
    assert_ok(probe_open(&demo, &remote, "demo", 0x400));
    stock_ring_0();
    put(table, ready_table);
    table[STATUS] = 3;
    rig_poll(&remote);
    assert_false(duet_rpmsg_is_up(&remote.link));
    table[STATUS] = status;
    rig_poll(&remote);
    assert_int_equal(demo.events[DUET_RPMSG_UP], 1);
}

static void host_writes_the_table_and_rings(void **state)
{
    (void)state;
    rig_start(&host);
    assert_bytes(table, ready_table);
    assert_bytes(memory, "00022000 00000000 00020000 0200");
    assert_bytes(memory + 0x80, "0000 0800 0000 0100 0200 0300 0400 0500 0600 0700");
    assert_bytes(memory + 0xa0, "0000 0000");
    /* An RPMsg-Lite remote waits for this. */
    assert_true(host.kicks[0] > 0);
}

static void table_initialiser_matches_the_wire(void **state)
{
    (void)state;
    duet_rpmsg_table_t built = DUET_RPMSG_TABLE(BASE, BASE + 0x100, 8, 16);
    built.device.features_accepted = 1;
    built.device.status = 4;
    assert_bytes((uint8_t *)&built, ready_table);
}

static void host_keeps_the_other_entries_of_a_table(void **state)
{
    (void)state;
    /* A trace buffer, then a device that also offers event indices. */
    static const char head[] = "01000000 02000000 00000000 00000000 18000000 48000000 02000000";
    put(table, head);
    put(table + 0x48, "03000000 07000000 02000000 01000020 00000000 00000000 00 02 0000 ffffffff");
    rig_start(&host);
    assert_bytes(table, head);
    assert_bytes(table + 0x48, "03000000 07000000 02000000 01000020 01000000 00000000 04 02 0000"
                               "00002000 10000000 08000000");
}

static void host_hears_an_announcement_and_sends_ping(void **state)
{
    (void)state;
    rig_start(&host);
    assert_ok(probe_open(&demo, &host, NULL, 0x401));
    assert_ok(duet_rpmsg_send_to(&demo.endpoint, 0x400, "ping", 4));
    assert_bytes(memory + 0x1200, ping);
    assert_bytes(memory + 0x100, "00122000 00000000 00020000 0000");
    assert_bytes(memory + 0x180, "0100 0100 0000");
    assert_bytes(memory + 0x1a0, "0000 0000");

    assert_ok(duet_rpmsg_close(&demo.endpoint));
    assert_ok(probe_open(&demo, &host, "demo", 0x401));
    put(memory + 0x200, demo_announcement);
    /* RPMsg-Lite leaves notes in the header, and OpenAMP junk after the name. */
    put(memory + 0x208, "deadbeef 2800 ffff 64656d6f 00c0ffee");
    put(memory + 0xa0, "0000 0100 00000000 00020000");
    rig_poll(&host);
    assert_int_equal(demo.endpoint.peer, 0x400);
    assert_bytes(memory + 0x80, "0000 0900");
}

static void remote_announces_to_openamp_and_hears_ping(void **state)
{
    (void)state;
    start_remote_under(4);
    assert_bytes(memory + 0x200, demo_announcement);
    assert_bytes(memory + 0xa0, "0100 0100 00000000 00020000");

    put(memory + 0x1200, ping);
    put(memory + 0x100, "00122000 00000000 00020000 0000 0100");
    put(memory + 0x180, "0100 0100 0000");
    rig_poll(&remote);
    assert_int_equal(demo.source, 0x401);
    assert_int_equal(demo.length, 4);
    assert_memory_equal(demo.data, "ping", 4);
    assert_bytes(memory + 0x1a0, "0000 0100 00000000 00020000");
}

static void remote_is_silent_without_the_name_feature(void **state)
{
    (void)state;
    stock_ring_0();
    put(table, ready_table);
    table[0x24] = 0;
    rig_start(&remote);
    assert_ok(probe_open(&demo, &remote, "demo", 0x400));
    assert_true(duet_rpmsg_is_up(&remote.link));
    assert_bytes(memory + 0xa2, "0000");
}

static void remote_continues_the_used_list_of_lite(void **state)
{
    (void)state;
    remote.config.table = NULL;
    memset(memory, 0, sizeof memory);
    rig_start(&remote);
    assert_ok(probe_open(&demo, &remote, "demo", 0x400));
    stock_ring_0();
    put(memory + 0x80, "0100");
    put(memory + 0x1a0, "0000 0700");
    rig_poll(&remote);
    assert_false(duet_rpmsg_is_up(&remote.link));
    put(memory + 0x1a0, "0000 0800");
    rig_poll(&remote);
    assert_bytes(memory + 0x200, demo_announcement);

    /* It has asked for no kicks, yet needs them. */
    unsigned kicks = remote.kicks[0];
    assert_ok(rig_send(&remote, "x", 1));
    assert_int_equal(remote.kicks[0], kicks + 1);

    put(memory + 0x1200, ping);
    put(memory + 0x100, "00122000 00000000 00020000 0200 0100");
    put(memory + 0x180, "0100 0100 0000");
    rig_poll(&remote);
    assert_int_equal(demo.received, 1);
    assert_bytes(memory + 0x1a0, "0000 0900 00000000 00020000");
}

static void remote_kicks_linux_for_a_returned_buffer(void **state)
{
    (void)state;
    start_remote_under(7);
    put(memory + 0x1200, ping);
    put(memory + 0x100, "00122000 00000000 14000000 0000 0000");
    put(memory + 0x180, "0000 0100 0000");
    rig_poll(&remote);
    assert_int_equal(demo.endpoint.peer, 0x401);
    assert_bytes(memory + 0x1a0, "0000 0100 00000000 14000000");
    assert_int_equal(remote.kicks[1], 1);
}

static void restarted_remote_asks_linux_for_a_reset(void **state)
{
    (void)state;
    start_remote_under(7);
    rig_start(&remote);
    rig_poll(&remote);
    assert_int_equal(table[STATUS], 0x47);
    assert_false(duet_rpmsg_is_up(&remote.link));
    stock_ring_0();
    table[STATUS] = 7;
    rig_poll(&remote);
    assert_true(duet_rpmsg_is_up(&remote.link));
}

static void remote_notices_that_linux_restarted_between_polls(void **state)
{
    (void)state;
    start_remote_under(7);
    stock_ring_0();
    rig_poll(&remote);
    assert_int_equal(demo.events[DUET_RPMSG_DOWN], 1);
    assert_int_equal(demo.events[DUET_RPMSG_UP], 2);
    assert_bytes(memory + 0xa2, "0100");

    /* A send from the old cursor would spoil the new rings. */
    stock_ring_0();
    assert_status(rig_send(&remote, "x", 1), ERROR_DOWN);
    assert_bytes(memory + 0xa2, "0000");
    rig_poll(&remote);
    assert_int_equal(demo.events[DUET_RPMSG_UP], 3);
}

static void remote_with_a_loan_does_not_join_a_restarted_linux(void **state)
{
    (void)state;
    duet_rpmsg_buffer_t buffer;
    start_remote_under(7);
    assert_ok(duet_rpmsg_acquire(&remote.link, &buffer));
    stock_ring_0();
    rig_poll(&remote);
    assert_false(duet_rpmsg_is_up(&remote.link));
    assert_ok(duet_rpmsg_cancel(&remote.link, &buffer));
    rig_settle();
    assert_true(duet_rpmsg_is_up(&remote.link));
}

static void index_stored_as_two_bytes_is_not_a_fault(void **state)
{
    (void)state;
    start_remote_under(4);
    put(memory + 0x1200, ping);
    put(memory + 0x100, "00122000 00000000 00020000 0000 0100");
    for (size_t index = 1; index <= 0x10010; index++) {
        memory[0x182] = (uint8_t)index;
        rig_poll(&remote);
        put16(0x182, index);
        rig_poll(&remote);
        assert_int_equal(demo.received, index);
    }
    assert_int_equal(remote.link.counters.faults, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(host_writes_the_table_and_rings, setup),
        RIG_TEST(table_initialiser_matches_the_wire, setup),
        RIG_TEST(host_keeps_the_other_entries_of_a_table, setup),
        RIG_TEST(host_hears_an_announcement_and_sends_ping, setup),
        RIG_TEST(remote_announces_to_openamp_and_hears_ping, setup),
        RIG_TEST(remote_is_silent_without_the_name_feature, setup),
        RIG_TEST(remote_continues_the_used_list_of_lite, setup),
        RIG_TEST(remote_kicks_linux_for_a_returned_buffer, setup),
        RIG_TEST(restarted_remote_asks_linux_for_a_reset, setup),
        RIG_TEST(remote_notices_that_linux_restarted_between_polls, setup),
        RIG_TEST(remote_with_a_loan_does_not_join_a_restarted_linux, setup),
        RIG_TEST(index_stored_as_two_bytes_is_not_a_fault, setup),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
