/* SPDX-License-Identifier: Apache-2.0 */
#include "rig.h"

#include <duet_rpmsg_port.h>
#include <stdlib.h>

side_t host, remote;
uint8_t *window;
bool rig_locked;
void (*rig_preempt)(void);
static uint32_t seed;

static void preempt(void)
{
    if (rig_preempt != NULL) {
        rig_preempt();
    }
}

uintptr_t duet_rpmsg_port_lock(void)
{
    assert_false(rig_locked);
    preempt();
    rig_locked = true;
    return 0;
}

void duet_rpmsg_port_unlock(uintptr_t state)
{
    (void)state;
    assert_true(rig_locked);
    rig_locked = false;
    preempt();
}

void duet_rpmsg_port_barrier(void)
{
    preempt();
}

static void kick(duet_rpmsg_link_t *link, unsigned ring)
{
    side_t *side = link->config->context;
    assert_false(rig_locked);
    assert_in_range(ring, 0, 1);
    side->kicks[ring]++;
    side->peer->pending = side->peer->started;
}

static void wake(duet_rpmsg_link_t *link)
{
    side_t *side = link->config->context;
    assert_false(rig_locked);
    side->pending = true;
}

static void configure(side_t *side, side_t *peer, duet_rpmsg_role_t role)
{
    *side = (side_t){
        .peer = peer,
        .config = {DUET_RPMSG_LAYOUT(window, COUNT, SIZE, ALIGN), .role = role,
                   .memory_size = WINDOW_SIZE, .host_address = 0x880000000U,
                   .remote_address = 0x62000000U, .notes = side->notes, .kick = kick, .wake = wake,
                   .context = side},
    };
}

int rig_setup(void **state)
{
    (void)state;
    window = aligned_alloc(ALIGN, WINDOW_SIZE);
    memset(window, 0xa5, WINDOW_SIZE);
    configure(&host, &remote, DUET_RPMSG_HOST);
    configure(&remote, &host, DUET_RPMSG_REMOTE);
    rig_locked = false;
    rig_preempt = NULL;
    seed = 1;
    return 0;
}

int rig_connected(void **state)
{
    rig_setup(state);
    rig_start(&host);
    rig_start(&remote);
    rig_settle();
    assert_true(duet_rpmsg_is_up(&host.link) && duet_rpmsg_is_up(&remote.link));
    memset(host.probe.events, 0, sizeof host.probe.events);
    memset(remote.probe.events, 0, sizeof remote.probe.events);
    return 0;
}

int rig_teardown(void **state)
{
    (void)state;
    cache_disable();
    free(window);
    return 0;
}

static void probe_receive(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    probe_t *probe = endpoint->context;
    assert_false(rig_locked);
    assert_in_range(message->length, 0, ROOM);
    probe->received++;
    probe->source = message->source;
    probe->length = message->length;
    memcpy(probe->data, message->data, message->length);
    if (probe->hold) {
        assert_in_range(probe->held_count, 0, COUNT - 1);
        probe->held[probe->held_count++] = duet_rpmsg_hold(message);
    }
}

static void probe_event(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_event_t event)
{
    probe_t *probe = endpoint->context;
    assert_false(rig_locked);
    probe->events[event]++;
}

duet_rpmsg_status_t probe_open(probe_t *probe, side_t *side, const char *name, uint32_t address)
{
    *probe = (probe_t){.endpoint.context = probe};
    return duet_rpmsg_open(&probe->endpoint, &side->link, name, address, probe_receive,
                           probe_event);
}

void rig_start(side_t *side)
{
    memset(&side->link, 1, sizeof side->link);
    for (size_t i = 0; i < sizeof side->notes / sizeof *side->notes; i++) {
        side->notes[i] = (uint16_t)i;
    }
    side->started = true;
    side->pending = false;
    assert_ok(duet_rpmsg_start(&side->link, &side->config));
    assert_ok(probe_open(&side->probe, side, NULL, ADDRESS));
    rig_poll(side);
}

void rig_poll(side_t *side)
{
    side->pending = false;
    if (duet_rpmsg_poll(&side->link, COUNT)) {
        side->pending = true;
    }
}

void rig_settle(void)
{
    for (unsigned round = 0; host.pending || remote.pending; round++) {
        assert_in_range(round, 0, 50);
        if (host.pending) {
            rig_poll(&host);
        }
        if (remote.pending) {
            rig_poll(&remote);
        }
    }
}

duet_rpmsg_status_t rig_send(side_t *side, const void *data, size_t length)
{
    return duet_rpmsg_send_to(&side->probe.endpoint, ADDRESS, data, length);
}

static void assert_direction_healthy(side_t *from)
{
    probe_t *probe = &from->peer->probe;
    unsigned received = probe->received;

    probe->hold = true;
    for (uint32_t i = 0; i < COUNT; i++) {
        assert_ok(rig_send(from, &i, sizeof i));
    }
    assert_status(rig_send(from, "", 0), ERROR_FULL);
    rig_settle();
    assert_int_equal(probe->received, received + COUNT);
    for (uint32_t i = 0; i < COUNT; i++) {
        assert_memory_equal(probe->held[i].data, &i, sizeof i);
        assert_ok(duet_rpmsg_release(&from->peer->link, &probe->held[i]));
    }
    probe->hold = false;
    probe->held_count = 0;
    rig_settle();
}

void rig_assert_healthy(void)
{
    host.probe.held_count = 0;
    remote.probe.held_count = 0;
    rig_settle();
    assert_direction_healthy(&host);
    assert_direction_healthy(&remote);
}

uint32_t rig_random(void)
{
    seed ^= seed << 13;
    seed ^= seed >> 17;
    seed ^= seed << 5;
    return seed;
}

duet_rpmsg_descriptor_t *rig_descriptors(unsigned ring)
{
    return (void *)(window + host.config.ring_offset[ring]);
}

duet_rpmsg_list_t *rig_avail(unsigned ring)
{
    return (void *)(rig_descriptors(ring) + COUNT);
}

duet_rpmsg_list_t *rig_used(unsigned ring)
{
    return (void *)((uint8_t *)rig_descriptors(ring) +
                    DUET_RPMSG_USED_OFFSET(COUNT, host.config.align));
}

duet_rpmsg_device_t *rig_device(void)
{
    return &((duet_rpmsg_table_t *)window)->device;
}
