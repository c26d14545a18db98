/* SPDX-License-Identifier: Apache-2.0 */
#include "stock.h"

#define BUS 0x40000000U

shared_t shared;
struct stock stock;

static uint32_t bus_address(const void *pointer)
{
    return BUS + (uint32_t)((const uint8_t *)pointer - (const uint8_t *)&shared);
}

static void step(void)
{
    if (stock.on_step != NULL) {
        stock.on_step();
    }
}

static void kick(void)
{
    stock.duet->pending = stock.duet->started;
}

void stock_load_table(void)
{
    if (stock.make != LITE) {
        shared.table = (duet_rpmsg_table_t)DUET_RPMSG_TABLE(
            bus_address(&shared.rings[0][0]), bus_address(&shared.rings[0][1]), COUNT, ALIGN);
    }
}

void stock_power_on(make_t make, bool is_host)
{
    side_t *side = is_host ? &remote : &host;
    duet_rpmsg_config_t *config = &side->config;

    memset(&shared, 0, sizeof shared);
    stock = (struct stock){.make = make, .is_host = is_host, .duet = side, .ring = shared.rings[0]};
    stock_load_table();
    host.started = remote.started = false;
    host.pending = remote.pending = false;
    config->role = is_host ? DUET_RPMSG_REMOTE : DUET_RPMSG_PLAIN_HOST;
    config->memory = &shared;
    config->memory_size = sizeof shared;
    config->host_address = BUS;
    config->remote_address = BUS;
    config->table = make == LITE ? NULL : &shared.table;
    config->ring_offset[0] = bus_address(&shared.rings[0][0]) - BUS;
    config->ring_offset[1] = bus_address(&shared.rings[0][1]) - BUS;
    config->buffer_offset = offsetof(shared_t, buffers);
}

void stock_host_reset(void)
{
    if (stock.make != LITE) {
        shared.table.device.status = 0;
        memset(shared.buffers, 0xa5, sizeof shared.buffers);
    }
}

static void offer(unsigned ring, uint32_t id)
{
    vring_t *vring = &stock.ring[ring];
    vring->avail[vring->avail_index++ % COUNT] = (uint16_t)id;
}

static void use(unsigned ring, uint32_t id)
{
    vring_t *vring = &stock.ring[ring];
    vring->used[vring->used_index++ % COUNT] = (duet_rpmsg_used_t){id, SIZE};
}

static void describe(unsigned ring, uint32_t id, uint32_t length)
{
    stock.ring[ring].descriptor[id] = (duet_rpmsg_descriptor_t){
        .address_low = bus_address(shared.buffers[ring * COUNT + id]),
        .length = length,
        .flags = ring == 0 || stock.make == LITE ? DUET_RPMSG_DESCRIPTOR_WRITE : 0,
        .next = 1,
    };
}

static void clear(vring_t *vring)
{
    const size_t halves = offsetof(vring_t, avail_event) / 2 + 1;

    for (size_t i = 0; i < halves; i++) {
        step();
        ((uint16_t *)vring)[stock.clears_downwards ? halves - 1 - i : i] = 0;
    }
}

void stock_host_start(unsigned place)
{
    duet_rpmsg_device_t *device = &shared.table.device;

    stock.ring = shared.rings[place];
    stock.cursor[0] = stock.cursor[1] = 0;
    stock.fresh = stock.make == LITE ? 0 : COUNT;
    step();
    device->status = stock.make == LINUX ? 3 : 0;
    device->features_accepted = device->features_offered;
    for (unsigned ring = 0; ring < 2; ring++) {
        clear(&stock.ring[ring]);
        step();
        stock.ring[ring].avail_flags = stock.make == LITE || (stock.make == OPENAMP && ring == 1);
        device->ring[ring].address = bus_address(&stock.ring[ring]);
    }
    for (uint32_t id = 0; id < COUNT; id++) {
        step();
        describe(0, id, SIZE);
        offer(0, id);
    }
    for (uint32_t id = 0; stock.make == LITE && id < COUNT; id++) {
        step();
        describe(1, id, SIZE);
        use(1, id);
    }
    step();
    device->status |= DUET_RPMSG_STATUS_READY;
    step();
    kick();
}

void stock_remote_start(void)
{
    assert_true(stock.make == LITE || (shared.table.device.status & DUET_RPMSG_STATUS_READY) != 0);
    stock.cursor[0] = stock.cursor[1] = 0;
    stock.ring[0].used_flags = stock.make == OPENAMP;
}

unsigned stock_waiting(unsigned ring)
{
    const vring_t *vring = &stock.ring[ring];
    return (uint16_t)((stock.is_host ? vring->used_index : vring->avail_index) -
                      stock.cursor[ring]);
}

static uint32_t take(unsigned ring)
{
    assert_in_range(stock_waiting(ring), 1, COUNT);
    unsigned slot = stock.cursor[ring]++ % COUNT;
    uint32_t id = stock.is_host ? stock.ring[ring].used[slot].id : stock.ring[ring].avail[slot];
    assert_in_range(id, 0, COUNT - 1);
    return id;
}

static uint8_t *buffer_of(unsigned ring, uint32_t id)
{
    return (uint8_t *)&shared + (stock.ring[ring].descriptor[id].address_low - BUS);
}

bool stock_send(uint32_t number)
{
    const duet_rpmsg_header_t header = {ADDRESS, ADDRESS, 0, sizeof number, 0};
    unsigned ring = stock.is_host;

    if (stock.fresh == 0 && stock_waiting(ring) == 0) {
        return false;
    }
    uint32_t id = stock.fresh != 0 ? COUNT - stock.fresh-- : take(ring);
    if (stock.is_host) {
        describe(1, id, stock.make == LINUX ? sizeof header + sizeof number : SIZE);
    }
    memcpy(buffer_of(ring, id), &header, sizeof header);
    memcpy(buffer_of(ring, id) + sizeof header, &number, sizeof number);
    (stock.is_host ? offer : use)(ring, id);
    kick();
    return true;
}

bool stock_receive(uint32_t *number)
{
    unsigned ring = !stock.is_host;

    if (stock_waiting(ring) == 0) {
        return false;
    }
    uint32_t id = take(ring);
    memcpy(&stock.header, buffer_of(ring, id), sizeof stock.header);
    memcpy(number, buffer_of(ring, id) + sizeof stock.header, sizeof *number);
    (stock.is_host ? offer : use)(ring, id);
    if (stock.make != LITE) {
        kick();
    }
    return true;
}

void stock_run_duet(void)
{
    side_t *side = stock.duet;

    side->pending |= side->started && duet_rpmsg_needs_polling(&side->link);
    rig_settle();
}

void stock_assert_exchange(unsigned messages)
{
    static uint32_t number;
    const probe_t *probe = &stock.duet->probe;
    const unsigned before = probe->received;
    uint32_t heard = 0;

    stock_run_duet();
    assert_ok(duet_rpmsg_diagnose(&stock.duet->link));
    assert_false(stock_receive(&heard));
    for (unsigned count = 1; count <= messages; count++) {
        number++;
        assert_true(stock_send(number));
        stock_run_duet();
        assert_int_equal(probe->received, before + count);
        assert_memory_equal(probe->data, &number, sizeof number);
        assert_ok(rig_send(stock.duet, &number, sizeof number));
        assert_true(stock_receive(&heard));
        assert_int_equal(heard, number);
        assert_false(stock_receive(&heard));
    }
}
