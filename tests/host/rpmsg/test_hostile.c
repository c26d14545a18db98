/* SPDX-License-Identifier: Apache-2.0 */
/* The peer writes what it should not. The message or the link fails, and the link recovers. */
#include "rig.h"

static unsigned ring_into(const side_t *side)
{
    return side == &remote;
}

static duet_rpmsg_list_t *list_read_by(const side_t *side, unsigned ring)
{
    return side == &host ? rig_used(ring) : rig_avail(ring);
}

static void set_slot(const side_t *reader, unsigned ring, unsigned slot, uint16_t id)
{
    void *slots = list_read_by(reader, ring) + 1;
    if (reader == &host) {
        ((duet_rpmsg_used_t *)slots)[slot].id = id;
    } else {
        ((uint16_t *)slots)[slot] = id;
    }
}

static duet_rpmsg_header_t *first_message_into(const side_t *side)
{
    return (void *)(window + host.config.buffer_offset + (size_t)ring_into(side) * COUNT * SIZE);
}

static void assert_faults_and_recovers(side_t *side)
{
    rig_poll(side);
    assert_int_equal(side->link.counters.faults, 1);
    assert_int_equal(side->probe.events[DUET_RPMSG_DOWN], 1);
    assert_int_equal(side->probe.received, 0);
    rig_assert_healthy();
}

static void index_runs_ahead(void **state)
{
    side_t *side = *state;
    assert_ok(rig_send(side->peer, "x", 1));
    list_read_by(side, ring_into(side))->index = COUNT + 1;
    assert_faults_and_recovers(side);
}

static void index_runs_backwards(void **state)
{
    side_t *side = *state;
    list_read_by(side, ring_into(side))->index = UINT16_MAX;
    assert_faults_and_recovers(side);
}

static void buffer_number_is_out_of_range(void **state)
{
    side_t *side = *state;
    side->notes[COUNT] = 0;
    assert_ok(rig_send(side->peer, "x", 1));
    set_slot(side, ring_into(side), 0, COUNT);
    assert_faults_and_recovers(side);
}

static void held_buffer_is_delivered_again(void **state)
{
    side_t *side = *state;
    side->probe.hold = true;
    assert_ok(rig_send(side->peer, "x", 1));
    assert_ok(rig_send(side->peer, "y", 1));
    set_slot(side, ring_into(side), 1, 0);
    rig_settle();
    assert_int_equal(side->probe.received, 1);
    assert_int_equal(side->link.counters.faults, 1);
    assert_ok(duet_rpmsg_release(&side->link, &side->probe.held[0]));
    rig_assert_healthy();
}

static void send_buffer_is_offered_twice(void **state)
{
    side_t *side = *state;
    unsigned ring = ring_into(side->peer);
    duet_rpmsg_buffer_t first;
    duet_rpmsg_buffer_t second;

    rig_assert_healthy();
    set_slot(side, ring, 1, 0);
    assert_ok(duet_rpmsg_acquire(&side->link, &first));
    assert_status(duet_rpmsg_acquire(&side->link, &second), ERROR_DOWN);
    assert_null(second.data);
    assert_ok(duet_rpmsg_cancel(&side->link, &first));
    rig_assert_healthy();
    assert_int_equal(side->link.counters.faults, 1);
}

static void payload_is_longer_than_its_buffer(void **state)
{
    side_t *side = *state;
    assert_ok(rig_send(side->peer, "x", 1));
    first_message_into(side)->length = ROOM + 1;
    ((duet_rpmsg_used_t *)(rig_used(0) + 1))->length = UINT32_MAX;
    rig_settle();
    assert_int_equal(side->probe.received, 0);
    assert_int_equal(side->link.counters.malformed, 1);
    assert_int_equal(side->link.counters.downs, 0);
    rig_assert_healthy();
}

static void held_message_is_rewritten(void **state)
{
    side_t *side = *state;
    side->probe.hold = true;
    assert_ok(rig_send(side->peer, "x", 1));
    rig_settle();
    memset(first_message_into(side), 0xff, SIZE);
    assert_int_equal(side->probe.held[0].length, 1);
    assert_ok(duet_rpmsg_release(&side->link, &side->probe.held[0]));
    rig_assert_healthy();
    assert_int_equal(side->link.counters.downs, 0);
}

static void descriptor_is_outside_the_window(void **state)
{
    (void)state;
    const uint32_t low = (uint32_t)host.config.host_address;
    const uint32_t high = (uint32_t)(host.config.host_address >> 32);
    const duet_rpmsg_descriptor_t bad[] = {
        {low - 4, high, SIZE, 2, 0},
        {low + WINDOW_SIZE - SIZE + 4, high, SIZE, 2, 0},
        {low + WINDOW_SIZE, high, 16, 2, 0},
        {low + 1024, high + 1, SIZE, 2, 0},
        {low + 1026, high, SIZE, 2, 0},
        {low + 1024, high, 15, 2, 0},
        {low + 1024, high, WINDOW_SIZE + 4, 2, 0},
        {low + 1024, high, 0U - 512, 2, 0},
    };
    for (uint32_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        rig_descriptors(0)[0] = bad[i];
        assert_status(rig_send(&remote, "", 0), ERROR_DOWN);
        rig_settle();
        assert_ok(rig_send(&host, "", 0));
        rig_descriptors(1)[0] = bad[i];
        rig_settle();
        assert_int_equal(remote.link.counters.faults, 2 * (i + 1));
    }
    assert_int_equal(remote.probe.received, 0);
    rig_assert_healthy();
}

static void huge_descriptor_does_not_shorten_a_message(void **state)
{
    (void)state;
    static _Alignas(ALIGN) uint8_t large[0x20000];
    static const uint8_t data[0x10000];
    duet_rpmsg_buffer_t buffer;

    for (side_t *side = &host; side != NULL; side = side == &host ? &remote : NULL) {
        side->config.memory = large;
        side->config.memory_size = sizeof large;
        rig_start(side);
    }
    rig_settle();
    ((duet_rpmsg_descriptor_t *)(large + host.config.ring_offset[0]))->length = 0x18000;
    assert_status(rig_send(&remote, data, sizeof data), ERROR_SIZE);
    assert_ok(duet_rpmsg_acquire(&remote.link, &buffer));
    assert_int_equal(buffer.length, UINT16_MAX);
}

static void host_does_not_read_back_descriptors_or_table(void **state)
{
    (void)state;
    assert_ok(rig_send(&remote, "x", 1));
    memset(rig_descriptors(0), 0xff, COUNT * sizeof(duet_rpmsg_descriptor_t));
    memset(rig_device()->ring, 0xff, sizeof rig_device()->ring);
    rig_poll(&host);
    assert_int_equal(host.probe.received, 1);
    duet_rpmsg_reset(&host.link);
    rig_settle();
    assert_int_equal(rig_device()->ring[0].count, COUNT);
    rig_assert_healthy();
}

static void bad_rings_in_the_table_are_refused(void **state)
{
    (void)state;
    const uint32_t base = host.config.remote_address;
    const duet_rpmsg_ring_entry_t bad[] = {
        {base - 32, 32, COUNT, 0, 0},        {base + WINDOW_SIZE - 224, 32, COUNT, 0, 0},
        {base + 1024 + 16, 32, COUNT, 0, 0}, {base + 1024 + 4, 4, COUNT, 0, 0},
        {base + 1024, 0, COUNT, 0, 0},       {base + 1024, 2, COUNT, 0, 0},
        {base + 1024, 20, COUNT, 0, 0},      {base + 1024, 0x80000000U, COUNT, 0, 0},
        {base + 1024, 32, 0, 0, 0},          {base + 1024, 32, 6, 0, 0},
        {base + 1024, 32, 2 * COUNT, 0, 0},  {DUET_RPMSG_ANY, 32, COUNT, 0, 0},
    };
    for (size_t i = 0; i < 2 * sizeof bad / sizeof *bad; i++) {
        memset(window, 0, WINDOW_SIZE);
        rig_start(&host);
        rig_device()->ring[i % 2] = bad[i / 2];
        rig_start(&remote);
        assert_false(duet_rpmsg_is_up(&remote.link));
        assert_int_equal(remote.link.counters.faults, 1);
    }
}

static void table_offsets_stay_inside_the_table(void **state)
{
    (void)state;
    static duet_rpmsg_table_t table;
    const uint32_t offsets[] = {21, 24, 88, 0x80000000U, 0U - 4};
    host.config.table = &table;
    for (size_t i = 0; i < sizeof offsets / sizeof *offsets; i++) {
        table = (duet_rpmsg_table_t){
            .version = 1,
            .entry_count = UINT32_MAX,
            .offset = {offsets[i]},
            .device = {.id = DUET_RPMSG_RESOURCE_DEVICE, .notify_id = DUET_RPMSG_DEVICE_ID},
        };
        rig_start(&host);
        assert_int_equal(table.offset[0], 20);
    }
}

#define ASSERT_REFUSED(member, value, status)                         \
    do {                                                              \
        duet_rpmsg_config_t config = host.config;                     \
        config.member = (value);                                      \
        assert_status(duet_rpmsg_start(&host.link, &config), status); \
    } while (0)

static void bad_layout_is_refused_at_start(void **state)
{
    (void)state;
    ASSERT_REFUSED(kick, NULL, ERROR_PARAMETER);
    ASSERT_REFUSED(notes, NULL, ERROR_PARAMETER);
    ASSERT_REFUSED(memory, window + 4, ERROR_LAYOUT);
    ASSERT_REFUSED(memory_size, WINDOW_SIZE - 1, ERROR_LAYOUT);
    ASSERT_REFUSED(host_address, 0xffffff00U, ERROR_LAYOUT);
    ASSERT_REFUSED(table, window + 2, ERROR_LAYOUT);
    ASSERT_REFUSED(table_size, 84, ERROR_LAYOUT);
    ASSERT_REFUSED(ring_offset[0], 104, ERROR_LAYOUT);
    ASSERT_REFUSED(ring_offset[1], WINDOW_SIZE - 32, ERROR_LAYOUT);
    ASSERT_REFUSED(ring_offset[1], 0U - 32, ERROR_LAYOUT);
    ASSERT_REFUSED(buffer_offset, 0U - 4, ERROR_LAYOUT);
    ASSERT_REFUSED(buffer_offset, 2, ERROR_LAYOUT);
    ASSERT_REFUSED(buffer_size, 16, ERROR_LAYOUT);
    ASSERT_REFUSED(buffer_size, 510, ERROR_LAYOUT);
    ASSERT_REFUSED(buffer_size, 0x10000000U, ERROR_LAYOUT);
    ASSERT_REFUSED(buffer_count, 0, ERROR_LAYOUT);
    ASSERT_REFUSED(buffer_count, 6, ERROR_LAYOUT);
    ASSERT_REFUSED(buffer_count, 0x80000000U, ERROR_LAYOUT);
    ASSERT_REFUSED(align, 24, ERROR_LAYOUT);
    for (size_t i = 0; i < WINDOW_SIZE; i++) {
        assert_int_equal(window[i], 0xa5);
    }
}

static size_t name_length;

static void measure_name(duet_rpmsg_link_t *link, const char *name, uint32_t address, bool created)
{
    (void)link;
    (void)address;
    (void)created;
    name_length = strlen(name);
}

static void announcement_is_malformed(void **state)
{
    side_t *side = *state;
    duet_rpmsg_endpoint_t *sender = &side->peer->probe.endpoint;
    uint8_t bytes[41];

    side->config.announced = measure_name;
    name_length = 0;
    memset(bytes, 'n', sizeof bytes);
    assert_ok(duet_rpmsg_send_to(sender, DUET_RPMSG_NAME_SERVICE, bytes, 39));
    assert_ok(duet_rpmsg_send_to(sender, DUET_RPMSG_NAME_SERVICE, bytes, 41));
    rig_settle();
    assert_int_equal(side->link.counters.malformed, 2);
    assert_int_equal(name_length, 0);
    assert_ok(duet_rpmsg_send_to(sender, DUET_RPMSG_NAME_SERVICE, bytes, 40));
    rig_settle();
    assert_int_equal(name_length, 31);
}

static void nothing_but_the_message_is_written(void **state)
{
    side_t *side = *state;
    static probe_t named;
    static const char name[] = "ab\0private";
    uint8_t expected[SIZE];

    memset(expected, 0xa5, sizeof expected);
    memcpy(expected, &(duet_rpmsg_header_t){7, DUET_RPMSG_NAME_SERVICE, 0, 40, 0}, 16);
    memcpy(expected + 16, &(duet_rpmsg_announcement_t){"ab", 7, 0}, 40);
    assert_ok(probe_open(&named, side, name, 7));
    assert_memory_equal(first_message_into(side->peer), expected, SIZE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_BOTH_ROLES(index_runs_ahead),
        IN_BOTH_ROLES(index_runs_backwards),
        IN_BOTH_ROLES(buffer_number_is_out_of_range),
        IN_BOTH_ROLES(held_buffer_is_delivered_again),
        IN_BOTH_ROLES(send_buffer_is_offered_twice),
        IN_BOTH_ROLES(payload_is_longer_than_its_buffer),
        IN_BOTH_ROLES(held_message_is_rewritten),
        IN_BOTH_ROLES(announcement_is_malformed),
        IN_BOTH_ROLES(nothing_but_the_message_is_written),
        RIG_TEST(descriptor_is_outside_the_window, rig_connected),
        RIG_TEST(host_does_not_read_back_descriptors_or_table, rig_connected),
        RIG_TEST(huge_descriptor_does_not_shorten_a_message, rig_setup),
        RIG_TEST(bad_rings_in_the_table_are_refused, rig_setup),
        RIG_TEST(table_offsets_stay_inside_the_table, rig_setup),
        RIG_TEST(bad_layout_is_refused_at_start, rig_setup),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
