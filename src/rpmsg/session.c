/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Bringing a link up, and up again after either side restarts.
 *
 * Ring cursors are private, so a session needs clean rings. The remote keeps a mark in ring 0's
 * avail_event field, which nothing else uses and every host zeroes with the ring:
 *
 *          remote joins           remote restarts, fails, or sees the status go
 *   FRESH --------------> JOINED -----------------------------------------------> LEFT
 *     ^                                                                             |
 *     +-------------------- the host clears the rings and sets READY ---------------+
 *
 * A Duet host withdraws READY and waits while the mark is JOINED, so it never clears rings that
 * are in use. Each side writes its own word before it reads the other's, so at least one sees the
 * other. Other hosts do not wait; the remote learns of their restart by the vanished mark, and
 * tells them of its own by virtio's NEEDS_RESET.
 */
#include "rpmsg_internal.h"

#define MAX_COUNT   0x8000U
#define MAX_PAYLOAD 0xffffU

static bool is_power_of_two(uint32_t value)
{
    return value != 0 && (value & (value - 1)) == 0;
}

static bool fits(const duet_rpmsg_config_t *config, uint32_t offset, uint32_t size)
{
    return offset <= config->memory_size && size <= config->memory_size - offset;
}

/* Checks a ring, whose description may be the peer's, and points the queue at it. */
static bool attach(duet_rpmsg_link_t *link, duet_rpmsg_queue_t *queue, uint32_t offset,
                   uint32_t count, uint32_t align)
{
    const duet_rpmsg_config_t *config = link->config;
    uintptr_t address = (uintptr_t)config->memory + offset;
    uint32_t used_offset = DUET_RPMSG_USED_OFFSET(count, align);
    uint32_t size = DUET_RPMSG_RING_SIZE(count, align);

    if (!is_power_of_two(count) || count > config->buffer_count || !is_power_of_two(align) ||
        align < 4 || (address & ((align - 1) | 15U)) != 0 || !fits(config, offset, size)) {
        return false;
    }
    uint8_t *ring = link->memory + offset;
    volatile duet_rpmsg_list_t *avail = (void *)(ring + count * sizeof(duet_rpmsg_descriptor_t));
    volatile duet_rpmsg_list_t *used = (void *)(ring + used_offset);

    cache_invalidate(link, ring, size);
    queue->in = is_host(link) ? used : avail;
    queue->out = is_host(link) ? avail : used;
    queue->base = ring;
    queue->mask = count - 1;
    if (queue->ring == 0) {
        link->mark = (void *)(ring + size - sizeof *link->mark);
    }
    return true;
}

static duet_rpmsg_queue_t *queue_of(duet_rpmsg_link_t *link, unsigned ring)
{
    return link->rx.ring == ring ? &link->rx : &link->tx;
}

static bool has_loans(const duet_rpmsg_link_t *link)
{
    const volatile uint16_t *notes = link->config->notes;
    for (uint32_t left = DUET_RPMSG_NOTES(link->config->buffer_count); left != 0; left--) {
        if (*notes++ == NOTE_LOANED) {
            return true;
        }
    }
    return false;
}

static void write_status(duet_rpmsg_link_t *link, uint8_t keep, uint8_t set)
{
    volatile uint8_t *status = link->status;
    duet_rpmsg_port_barrier();
    if (status != NULL) {
        cache_invalidate(link, status, sizeof *status);
        *status = (uint8_t)((*status & keep) | set);
        cache_clean(link, status, sizeof *status);
    }
    duet_rpmsg_port_barrier();
}

static void write_mark(duet_rpmsg_link_t *link, uint16_t mark)
{
    *link->mark = mark;
    cache_clean(link, link->mark, sizeof mark);
    duet_rpmsg_port_barrier();
}

/* From here on a duet_rpmsg_reset() that interrupts the work is noticed by come_up(). */
static void begin_session(duet_rpmsg_link_t *link)
{
    link->state = STATE_JOINING;
    link->starved = false;
    link->spare = 0;
    link->rx.in_index = 0;
    link->tx.in_index = 0;
    link->tx.out_index = 0;
    __builtin_memset(link->config->notes, 0,
                     DUET_RPMSG_NOTES(link->config->buffer_count) * sizeof(uint16_t));
}

static void come_up(duet_rpmsg_link_t *link)
{
    /* Returned buffers need no kick until a sender finds none. */
    link->tx.out->flags = DUET_RPMSG_NO_KICK;
    cache_clean(link, link->tx.out, sizeof *link->tx.out);

    uintptr_t lock = duet_rpmsg_port_lock();
    if (link->state == STATE_JOINING) {
        link->state = STATE_UP;
        link->told_up = true;
    }
    duet_rpmsg_port_unlock(lock);
    if (link->told_up) {
        duet_rpmsg_broadcast(link, DUET_RPMSG_UP);
    }
}

/* Clears one of a host's rings and writes its descriptors, which then never change. */
static void build_ring(duet_rpmsg_link_t *link, duet_rpmsg_queue_t *queue)
{
    const duet_rpmsg_config_t *config = link->config;
    uint32_t count = config->buffer_count;
    uint32_t size = DUET_RPMSG_RING_SIZE(count, config->align);
    uint32_t offset = config->buffer_offset + queue->ring * count * link->buffer_size;
    void *ring = link->memory + config->ring_offset[queue->ring];
    volatile duet_rpmsg_descriptor_t *descriptor = ring;
    volatile uint16_t *slots = (volatile uint16_t *)(queue->out + 1);

    /* The padding before the used list, which may be a page, is left alone. */
    __builtin_memset(ring, 0, DUET_RPMSG_USED_OFFSET(count, 1U));
    __builtin_memset((void *)queue->in, 0, size - DUET_RPMSG_USED_OFFSET(count, config->align));
    queue->base = link->memory + offset;
    for (uint32_t id = 0; id < count; id++, descriptor++, offset += link->buffer_size) {
        descriptor->address_low = link->address_low + offset;
        descriptor->address_high = link->address_high;
        descriptor->length = link->buffer_size;
        if (queue->ring == 0) {
            descriptor->flags = DUET_RPMSG_DESCRIPTOR_WRITE;
            slots[id] = (uint16_t)id;
        } else {
            queue->notes[count - 1 - id] = (uint16_t)(NOTE_SPARE + link->spare);
            link->spare = count - id;
        }
    }
    cache_clean(link, ring, size);
}

static void supervise_host(duet_rpmsg_link_t *link)
{
    if (link->state != STATE_JOINING || !status_is_ready(link) || read_mark(link) > MARK_JOINED) {
        link->state = STATE_DOWN;
        volatile duet_rpmsg_device_t *device = duet_rpmsg_find_device(link);
        write_status(link, 0, 0);
        if (device != NULL) {
            uint32_t features = device->features_offered & DUET_RPMSG_FEATURE_NAMES;
            link->names = features != 0;
            device->features_accepted = features;
            duet_rpmsg_describe_rings(link->config, device);
            cache_clean(link, device, sizeof *device);
        }
        bool in_use = device != NULL && read_mark(link) == MARK_JOINED &&
                      link->config->role != DUET_RPMSG_PLAIN_HOST;
        if (!in_use && !link->stopped && !has_loans(link)) {
            begin_session(link);
            build_ring(link, &link->tx);
            build_ring(link, &link->rx);
            duet_rpmsg_port_barrier();
            link->rx.out_index = link->config->buffer_count;
            link->rx.out->index = (uint16_t)link->rx.out_index;
            cache_clean(link, link->rx.out, sizeof *link->rx.out);
            write_status(link, 0, DUET_RPMSG_STATUS_READY);
        }
        link->kick(link, 0);
    }
    if (link->state == STATE_JOINING && remote_has_joined(link)) {
        come_up(link);
    }
}

/* Finds a remote's rings. `ready` is read first, since it vouches for the rest. */
static bool find_rings(duet_rpmsg_link_t *link, bool *ready)
{
    const duet_rpmsg_config_t *config = link->config;
    volatile duet_rpmsg_device_t *device = duet_rpmsg_find_device(link);

    *ready = status_is_ready(link);
    duet_rpmsg_port_barrier();
    if (device == NULL) {
        /* RPMsg-Lite has no status. It is ready once it has stocked both rings. */
        cache_invalidate(link, link->tx.in, sizeof *link->tx.in);
        cache_invalidate(link, link->tx.out, sizeof *link->tx.out);
        cache_invalidate(link, link->rx.out, sizeof *link->rx.out);
        *ready = link->tx.in->index >= config->buffer_count &&
                 (link->rx.out->index & link->rx.mask) == 0;
        duet_rpmsg_port_barrier();
        return true;
    }
    cache_invalidate(link, device, sizeof *device);
    link->names = (device->features_accepted & DUET_RPMSG_FEATURE_NAMES) != 0;
    for (unsigned ring = 0; ring < 2; ring++) {
        volatile duet_rpmsg_ring_entry_t *entry = &device->ring[ring];
        if (!attach(link, queue_of(link, ring), entry->address - config->remote_address,
                    entry->count, entry->align)) {
            link->counters.faults += *ready;
            return false;
        }
    }
    return true;
}

static void supervise_remote(duet_rpmsg_link_t *link)
{
    bool ready;
    if (!find_rings(link, &ready)) {
        return;
    }
    bool idle = !has_loans(link);

    /* A send that raced with another host's restart has spoilt the rings but left no mark. */
    if (read_mark(link) == MARK_FRESH && link->tx.out->index == 0) {
        if (!ready || !idle || link->stopped) {
            return;
        }
        begin_session(link);
        write_mark(link, MARK_JOINED);
        ready = status_is_ready(link);
        duet_rpmsg_port_barrier();
        if (ready && read_mark(link) == MARK_JOINED) {
            /* An RPMsg-Lite host begins with its send buffers in the used list. */
            cache_invalidate(link, link->rx.out,
                             sizeof *link->rx.out +
                                 (link->rx.mask + 1) * sizeof(duet_rpmsg_used_t));
            link->rx.out_index = link->rx.out->index;
            link->kick(link, 0);
            come_up(link);
            return;
        }
        link->state = STATE_DOWN;
        duet_rpmsg_wake(link);
    }

    /* Kicking only on a change keeps two waiting sides from kicking each other for ever. */
    bool ask = ready && link->status != NULL;
    bool leave = idle && read_mark(link) == MARK_JOINED;
    if (ask) {
        write_status(link, UINT8_MAX, DUET_RPMSG_STATUS_NEEDS_RESET);
    }
    if (leave) {
        write_mark(link, MARK_LEFT);
    }
    if (ask || leave) {
        link->kick(link, 0);
    }
}

/* Ends the session, if there is one, and goes as far towards the next as the peer allows. */
void duet_rpmsg_supervise(duet_rpmsg_link_t *link)
{
    if (link->told_up) {
        link->state = STATE_DOWN;
        link->told_up = false;
        link->counters.downs++;
        duet_rpmsg_broadcast(link, DUET_RPMSG_DOWN);
    }
    if (is_host(link)) {
        supervise_host(link);
    } else {
        supervise_remote(link);
    }
}

/* Descriptors then differ only in the low word of their address. */
static bool window_is_sound(const duet_rpmsg_config_t *config)
{
    return config->buffer_count <= MAX_COUNT &&
           (uint32_t)config->host_address <= 0U - config->memory_size &&
           (config->table == NULL || ((uintptr_t)config->table % 4 == 0 &&
                                      config->table_size >= sizeof(duet_rpmsg_table_t)));
}

static bool buffers_are_sound(const duet_rpmsg_config_t *config)
{
    uint32_t size = config->buffer_size;
    /* Neither factor exceeds 16 bits, so the product is exact. */
    return size > DUET_RPMSG_HEADER_SIZE && size <= MAX_PAYLOAD &&
           (size | config->buffer_offset) % 4 == 0 &&
           fits(config, config->buffer_offset, 2 * config->buffer_count * size);
}

duet_rpmsg_status_t duet_rpmsg_start(duet_rpmsg_link_t *link, const duet_rpmsg_config_t *config)
{
    if (config->kick == NULL || config->notes == NULL) {
        return DUET_RPMSG_ERROR_PARAMETER;
    }
    bool host = config->role != DUET_RPMSG_REMOTE;

    __builtin_memset(link, 0, sizeof *link);
    link->config = config;
    link->kick = config->kick;
    link->memory = config->memory;
    link->names = true;
    link->buffer_size = host ? config->buffer_size : 0;
    link->address_low = (uint32_t)config->host_address;
    link->address_high = (uint32_t)(config->host_address >> 32);
    link->span = config->memory_size - DUET_RPMSG_HEADER_SIZE;
    link->max_room = link->span < MAX_PAYLOAD ? link->span : MAX_PAYLOAD;
    link->rx.ring = !host;
    link->tx.ring = host;
    link->rx.notes = config->notes;
    link->tx.notes = config->notes + config->buffer_count;

    if (!window_is_sound(config) || (host && !buffers_are_sound(config))) {
        return DUET_RPMSG_ERROR_LAYOUT;
    }
    for (unsigned ring = 0; ring < 2; ring++) {
        if (!attach(link, queue_of(link, ring), config->ring_offset[ring], config->buffer_count,
                    config->align)) {
            return DUET_RPMSG_ERROR_LAYOUT;
        }
    }
    begin_session(link);
    link->state = STATE_DOWN;
    duet_rpmsg_supervise(link);

    /* Kicks sent before this side listened are lost, in both directions. */
    link->kick(link, 0);
    duet_rpmsg_wake(link);
    return DUET_RPMSG_OK;
}

void duet_rpmsg_stop(duet_rpmsg_link_t *link)
{
    link->stopped = true;
    link->state = STATE_DOWN;
    duet_rpmsg_supervise(link);
    while (link->endpoints != NULL) {
        (void)duet_rpmsg_close(link->endpoints);
    }
}

void duet_rpmsg_wake(duet_rpmsg_link_t *link)
{
    if (link->config->wake != NULL) {
        link->config->wake(link);
    }
}

void duet_rpmsg_reset(duet_rpmsg_link_t *link)
{
    link->state = STATE_DOWN;
    duet_rpmsg_wake(link);
}

bool duet_rpmsg_is_up(const duet_rpmsg_link_t *link)
{
    return link->state == STATE_UP;
}
