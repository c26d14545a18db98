/* SPDX-License-Identifier: Apache-2.0 */
/*
 * RPMsg in a cached region. `core` is Duet's end. `peer` is the same library on another processor,
 * which works on memory itself, or else in the core's other world.
 */
#include <duet/rpmsg.h>

#include "model.h"
#include "rpmsg/ring.h"

#define COUNT   16U
#define SIZE    512U
#define ROOM    (SIZE - DUET_RPMSG_HEADER_SIZE)
#define ADDRESS 100U

#define assert_ok(call) assert_int_equal((call), DUET_RPMSG_OK)

typedef struct {
    duet_rpmsg_link_t link;
    duet_rpmsg_config_t config;
    duet_rpmsg_endpoint_t endpoint;
    uint16_t notes[DUET_RPMSG_NOTES(COUNT)];
    uint32_t sent, received;
    bool holds;
    duet_rpmsg_buffer_t held;
} side_t;

static side_t core, peer;

/* ---- Messages, whose length and bytes follow from their number ---- */

static size_t compose(uint8_t bytes[ROOM], uint32_t number)
{
    size_t length = number % 3 ? number * 37 % (ROOM + 1) : number % 64;

    for (size_t i = 0; i < length; i++) {
        bytes[i] = (uint8_t)(number + i);
    }
    return length;
}

/* The model follows memcpy() and memset() to and from the core's addresses. */
static void receive(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    side_t *side = endpoint->context;
    uint8_t wanted[ROOM], found[ROOM];
    size_t length = compose(wanted, side->received++);

    assert_int_equal(message->length, length);
    memcpy(found, message->data, length);
    assert_memory_equal(found, wanted, length);
    /* A receiver may work in place. */
    memset(message->data, 0, length);
    if (side->holds && !side->held.data) {
        side->held = duet_rpmsg_hold(message);
    }
}

static bool send(side_t *side)
{
    _Alignas(4) uint8_t bytes[ROOM];
    size_t length = compose(bytes, side->sent);
    duet_rpmsg_buffer_t buffer;
    uint32_t way = model_random() % 4;

    if (way < 2) {
        if (duet_rpmsg_send_to(&side->endpoint, ADDRESS, bytes, length) != DUET_RPMSG_OK) {
            return false;
        }
    } else if (duet_rpmsg_acquire(&side->link, &buffer) != DUET_RPMSG_OK) {
        return false;
    } else {
        memset(buffer.data, 0xff, buffer.length);
        if (way == 2) {
            assert_ok(duet_rpmsg_cancel(&side->link, &buffer));
            return true;
        }
        memcpy(buffer.data, bytes, length);
        assert_ok(duet_rpmsg_commit(&side->endpoint, ADDRESS, &buffer, length));
    }
    side->sent++;
    return true;
}

/* ---- The two sides ---- */

/* A line that the core leaves dirty may later land on anything that the peer has written. */
static void check_core(void)
{
    if (!core.config.same_core) {
        assert_true(core.held.data || model_dirty_lines() == 0);
        (void)bus(DUET_SHARED_BASE);
    }
}

/* Both sides are polled. What a kick tells of must be in memory by then. */
static void kick(duet_rpmsg_link_t *link, unsigned ring)
{
    (void)link, (void)ring;
    check_core();
}

static void configure(side_t *side, duet_rpmsg_role_t role, uint8_t *memory, uint32_t align)
{
    *side = (side_t){.config = {DUET_RPMSG_LAYOUT(memory, COUNT, SIZE, align), .role = role,
                                .memory_size = DUET_RPMSG_MEMORY_SIZE(COUNT, SIZE, align),
                                .host_address = 0x80000000, .remote_address = DUET_SHARED_BASE,
                                .notes = side->notes, .kick = kick}};
}

static void configure_with_main_processor(bool core_is_host)
{
    configure(&core, core_is_host ? DUET_RPMSG_HOST : DUET_RPMSG_REMOTE, AT(DUET_SHARED_BASE),
              LINE);
    configure(&peer, core_is_host ? DUET_RPMSG_REMOTE : DUET_RPMSG_HOST, bus(DUET_SHARED_BASE),
              LINE);
    model_watch(DUET_SHARED_BASE, core.config.buffer_offset);
}

static void start(side_t *side)
{
    side->held.data = NULL;
    assert_ok(duet_rpmsg_start(&side->link, &side->config));
    memset(&side->endpoint, 0, sizeof side->endpoint);
    side->endpoint.context = side;
    assert_ok(duet_rpmsg_open(&side->endpoint, &side->link, NULL, ADDRESS, receive, NULL));
}

static void poll(side_t *side)
{
    if (side->held.data) {
        assert_ok(duet_rpmsg_release(&side->link, &side->held));
    }
    (void)duet_rpmsg_poll(&side->link, 1 + model_random() % COUNT);
    check_core();
}

/* The worst prefetcher holds every line, as it was before the peer's turn. */
static void take_turn(side_t *side)
{
    if (side == &peer) {
        core_touch((uintptr_t)core.config.memory, core.config.buffer_offset);
    }
    poll(side);
}

static void settle(void)
{
    for (uint32_t round = 0; round < COUNT + 4; round++) {
        take_turn(&core);
        take_turn(&peer);
    }
    assert_true(duet_rpmsg_is_up(&core.link) && duet_rpmsg_is_up(&peer.link));
}

static void exchange(uint32_t steps)
{
    core.sent = core.received = peer.sent = peer.received = 0;
    while (steps--) {
        side_t *side = model_random() % 2 ? &core : &peer;

        side->holds = model_random() % 4 == 0;
        if (model_random() % 3 == 0 || !send(side)) {
            poll(side);
        }
        check_core();
    }
    core.holds = peer.holds = false;
    settle();
    assert_true(core.sent > 0 && core.sent == peer.received);
    assert_true(peer.sent > 0 && peer.sent == core.received);
    assert_int_equal(core.link.counters.faults + peer.link.counters.faults, 0);
}

static void connect(void)
{
    start(&core);
    start(&peer);
    settle();
}

/* ---- Tests ---- */

static void messages_cross_the_cache_in_either_role(void **state)
{
    (void)state;
    for (int core_is_host = 0; core_is_host < 2; core_is_host++) {
        configure_with_main_processor(core_is_host);
        connect();
        exchange(1000);
    }
    /* The library's lock covers a short message and the few words that describe it. */
    assert_in_range(model_most_masked, 1, 12 + 200 / LINE);
}

static void either_side_restarts_across_the_cache(void **state)
{
    (void)state;
    for (int variant = 0; variant < 4; variant++) {
        model_evict_all();
        memset(bus(DUET_SHARED_BASE), 0, DUET_SHARED_SIZE);
        configure_with_main_processor(variant % 2);
        if (variant >= 2) {
            core.config.table = peer.config.table = NULL;
        }
        connect();
        for (int restart = 0; restart < 4; restart++) {
            exchange(60);
            /* Without a table, only a host can tell that the other side has gone. */
            start(variant >= 2 ? (variant % 2 ? &peer : &core) : restart % 2 ? &core : &peer);
            settle();
        }
        exchange(60);
    }
}

static void a_table_that_the_host_has_loaded_is_used_as_it_is(void **state)
{
    (void)state;
    configure_with_main_processor(false);
    start(&core);
    start(&peer);
    take_turn(&peer);

    duet_rpmsg_table_t *table = peer.config.table;

    table->device.notify_id = 77;
    settle();
    assert_int_equal(table->device.notify_id, 77);
}

/* As RPMsg-Lite does, the host fills the used list while the remote is already looking. */
static void fill_last_used_slot(void)
{
    uintptr_t last_byte = (uintptr_t)core.link.rx.mark - 1;

    if (core.link.state == 0) {
        core_touch(last_byte, 1);
        ++*bus(last_byte);
    }
}

static void joining_undoes_nothing_that_the_host_has_just_written(void **state)
{
    (void)state;
    configure_with_main_processor(false);
    start(&core);
    start(&peer);
    take_turn(&peer);
    model_at_barrier = fill_last_used_slot;
    settle();
}

static void a_host_sees_that_its_virtqueues_have_been_wiped(void **state)
{
    (void)state;
    configure_with_main_processor(true);
    connect();
    assert_true(duet_rpmsg_rings_were_built(&core.link));
    memset(peer.config.memory, 0, peer.config.memory_size);
    assert_false(duet_rpmsg_rings_were_built(&core.link));
}

static void a_link_between_the_worlds_needs_no_maintenance_or_alignment(void **state)
{
    (void)state;
    configure(&core, DUET_RPMSG_HOST, AT(DUET_SHARED_BASE), 16);
    configure(&peer, DUET_RPMSG_REMOTE, AT(DUET_SHARED_BASE), 16);
    core.config.same_core = peer.config.same_core = true;
    connect();
    exchange(300);
    assert_int_equal(model_instructions, 0);
}

static void a_link_in_an_uncached_region_gets_no_maintenance(void **state)
{
    (void)state;
    configure(&core, DUET_RPMSG_HOST, AT(DUET_PLAIN_BASE), 16);
    configure(&peer, DUET_RPMSG_REMOTE, bus(DUET_PLAIN_BASE), 16);
    connect();
    exchange(100);
    assert_int_equal(model_instructions, 0);
}

static void assert_refused(void)
{
    assert_int_equal(duet_rpmsg_start(&core.link, &core.config), DUET_RPMSG_ERROR_LAYOUT);
}

static void a_layout_that_gives_a_line_two_writers_is_refused(void **state)
{
    (void)state;
    configure_with_main_processor(true);
    core.config.align = LINE / 2;
    assert_refused();
    configure_with_main_processor(true);
    core.config.buffer_size -= 4;
    assert_refused();
    configure_with_main_processor(true);
    core.config.buffer_offset += 4;
    core.config.memory_size += 4;
    assert_refused();
}

static void a_hosts_buffer_that_shares_a_line_takes_the_link_down(void **state)
{
    duet_rpmsg_buffer_t buffer;

    (void)state;
    configure_with_main_processor(false);
    connect();
    ((duet_rpmsg_descriptor_t *)bus(DUET_SHARED_BASE + core.config.ring_offset[0]))->address_low +=
        4;
    assert_int_equal(duet_rpmsg_acquire(&core.link, &buffer), DUET_RPMSG_ERROR_DOWN);
    assert_int_equal(core.link.counters.faults, 1);
}

static void receive_anything(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    uintptr_t offset = (uintptr_t)message->data - DUET_SHARED_BASE;

    (void)endpoint;
    assert_true(offset >= core.config.buffer_offset && message->length <= ROOM &&
                offset + message->length <= core.config.memory_size);
    core.received++;
}

/* Whatever S-World stores may be undone at any time, and whatever it loads may be anything. */
static void a_guest_that_drops_locks_and_forges_lines_breaks_only_its_link(void **state)
{
    uint32_t received = 0;

    (void)state;
    for (int run = 0; run < 30; run++) {
        model_start(run % 2, (uint32_t)run);
        configure(&core, DUET_RPMSG_HOST, AT(DUET_SHARED_BASE), 16);
        configure(&peer, DUET_RPMSG_REMOTE, AT(DUET_SHARED_BASE), 16);
        core.config.same_core = peer.config.same_core = true;
        connect();
        core.endpoint.receive = receive_anything;
        for (int step = 0; step < 40; step++) {
            uint32_t bits = model_random();
            uintptr_t line = DUET_SHARED_BASE + model_random() % core.config.memory_size;

            if (bits % 4 == 0) {
                forge_data_line(line, bits >> 2 & 3, (uint8_t)(bits >> 8), false, bits & 16);
            } else {
                model_do(bits % 4 == 1 ? DO_dpfl : DO_dhi, line);
            }
            (void)send(&peer);
            (void)send(&core);
            poll(&core);
        }
        received += core.received;
        model_evict_all();
        assert_bus_sees(DUET_SHARED_BASE + core.config.memory_size, JUNK, 4UL * LINE);
    }
    assert_true(received > 0);
}

int test_rpmsg(void)
{
    const struct CMUnitTest tests[] = {
        ON_BOTH(messages_cross_the_cache_in_either_role),
        ON_BOTH(either_side_restarts_across_the_cache),
        ON_BOTH(a_table_that_the_host_has_loaded_is_used_as_it_is),
        ON_BOTH(joining_undoes_nothing_that_the_host_has_just_written),
        ON_BOTH(a_host_sees_that_its_virtqueues_have_been_wiped),
        ON_BOTH(a_link_between_the_worlds_needs_no_maintenance_or_alignment),
        cmocka_unit_test_setup(a_link_in_an_uncached_region_gets_no_maintenance, calm),
        cmocka_unit_test_setup(a_layout_that_gives_a_line_two_writers_is_refused, calm),
        cmocka_unit_test_setup(a_hosts_buffer_that_shares_a_line_takes_the_link_down, calm),
        cmocka_unit_test(a_guest_that_drops_locks_and_forges_lines_breaks_only_its_link),
    };

    return cmocka_run_group_tests_name("rpmsg", tests, NULL, NULL);
}
