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

#define MAX_COUNT 0x8000U

static void kick(duet_rpmsg_link_t *link)
{
    link->kick(link, 0);
}

static bool is_idle(const duet_rpmsg_link_t *link)
{
    const volatile uint16_t *notes = link->config->notes;
    for (uint32_t left = DUET_RPMSG_NOTES(link->config->buffer_count); left != 0; left--) {
        if (*notes++ == NOTE_LOANED) {
            return false;
        }
    }
    return true;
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

static void write_mark(duet_rpmsg_link_t *link, uint32_t mark)
{
    duet_rpmsg_port_store16(link->mark, mark);
    cache_clean(link, link->mark, sizeof *link->mark);
    duet_rpmsg_port_barrier();
}

static uint32_t read_index(duet_rpmsg_link_t *link, volatile duet_rpmsg_list_t *list)
{
    cache_invalidate(link, list, sizeof *list);
    return duet_rpmsg_port_load16(&list->index);
}

static void forget_session(duet_rpmsg_link_t *link)
{
    link->starved = false;
    link->spare = 0;
    link->rx.in_index = 0;
    link->tx.in_index = 0;
    link->tx.out_index = 0;
    __builtin_memset(link->config->notes, 0,
                     DUET_RPMSG_NOTES((size_t)link->config->buffer_count) * sizeof(uint16_t));
}

/* A duet_rpmsg_reset() since the state became STATE_JOINING keeps the link down. */
static void come_up(duet_rpmsg_link_t *link)
{
    uintptr_t lock = duet_rpmsg_port_lock();
    if (link->state != STATE_JOINING) {
        duet_rpmsg_port_unlock(lock);
        return;
    }
    /* Returned buffers need no kick until a sender finds none. */
    duet_rpmsg_port_store16(&link->tx.out->flags, DUET_RPMSG_NO_KICK);
    cache_clean(link, link->tx.out, sizeof *link->tx.out);
    link->state = STATE_UP;
    link->told_up = true;
    duet_rpmsg_port_unlock(lock);
    duet_rpmsg_broadcast(link, DUET_RPMSG_UP);
}

/* Withdraws a host's rings and, once nobody uses them, offers clean ones. */
static void offer(duet_rpmsg_link_t *link, bool plain)
{
    link->state = STATE_DOWN;
    volatile duet_rpmsg_device_t *device = duet_rpmsg_find_device(link);
    write_status(link, 0, 0);
    uint32_t mark = MARK_FRESH;
    if (device != NULL) {
        link->features = device->features_offered & DUET_RPMSG_FEATURE_NAMES;
        device->features_accepted = link->features;
        duet_rpmsg_describe_rings(link->config, device->ring);
        cache_clean(link, device, sizeof *device);
        mark = read_mark(link);
    }
    if (is_idle(link) && !link->stopped && (plain || mark != MARK_JOINED)) {
        link->state = STATE_JOINING;
        forget_session(link);
        duet_rpmsg_build_rings(link);
        write_status(link, 0, DUET_RPMSG_STATUS_READY);
    }
}

/* Returns whether the link may come up. */
static bool supervise_host(duet_rpmsg_link_t *link)
{
    bool plain = link->config->role == DUET_RPMSG_PLAIN_HOST;

    if (link->state != STATE_JOINING || !duet_rpmsg_is_ready(link) ||
        read_mark(link) > MARK_JOINED) {
        offer(link, plain);
        kick(link);
    }
    return plain || read_mark(link) == MARK_JOINED;
}

/* Marks the rings as in use, and returns whether the host still offers them after that. */
static bool join(duet_rpmsg_link_t *link)
{
    link->state = STATE_JOINING;
    forget_session(link);
    write_mark(link, MARK_JOINED);
    if (!duet_rpmsg_is_ready(link) || read_mark(link) != MARK_JOINED) {
        duet_rpmsg_reset(link);
        return false;
    }
    /* An RPMsg-Lite host begins with its send buffers in the used list. */
    cache_invalidate(link, link->rx.out,
                     sizeof *link->rx.out + (link->rx.mask + 1) * sizeof(duet_rpmsg_used_t));
    link->rx.out_index = read_index(link, link->rx.out);
    kick(link);
    return true;
}

/* Returns whether the link may come up. */
static bool supervise_remote(duet_rpmsg_link_t *link)
{
    volatile duet_rpmsg_device_t *device = duet_rpmsg_find_device(link);
    bool ready = duet_rpmsg_is_ready(link);

    if (device == NULL) {
        /* RPMsg-Lite has no status. It is ready once it has stocked both rings. */
        if (read_index(link, link->tx.in) <= link->tx.mask ||
            (read_index(link, link->rx.out) & link->rx.mask) != 0) {
            ready = false;
        }
        duet_rpmsg_port_barrier();
    } else {
        cache_invalidate(link, device, sizeof *device);
        link->features = device->features_accepted;
        if (!duet_rpmsg_attach_rings(link, device->ring)) {
            link->counters.faults += ready;
            return false;
        }
    }
    bool idle = is_idle(link);
    uint32_t mark = read_mark(link);

    /* A send that raced with another host's restart has spoilt the rings but left no mark. */
    if (mark == MARK_FRESH && read_index(link, link->tx.out) == 0) {
        return ready && idle && !link->stopped && join(link);
    }
    /* Kicking only on a change keeps two waiting sides from kicking each other for ever. */
    if (ready && device != NULL) {
        write_status(link, UINT8_MAX, DUET_RPMSG_STATUS_NEEDS_RESET);
        kick(link);
    }
    if (idle && mark == MARK_JOINED) {
        write_mark(link, MARK_LEFT);
        kick(link);
    }
    return false;
}

/*
 * Ends the session, if there is one, and goes as far towards the next as the peer allows. Returns
 * whether that has begun.
 */
bool duet_rpmsg_supervise(duet_rpmsg_link_t *link)
{
    if (link->told_up) {
        link->state = STATE_DOWN;
        link->told_up = false;
        link->counters.downs++;
        duet_rpmsg_broadcast(link, DUET_RPMSG_DOWN);
    }
    if (is_host(link) ? supervise_host(link) : supervise_remote(link)) {
        come_up(link);
    }
    return link->told_up;
}

/* The window does not cross a multiple of 4 GiB, so descriptors differ only in their low word. */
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
    return size > DUET_RPMSG_HEADER_SIZE && size >> 16 == 0 &&
           (size | config->buffer_offset) % 4 == 0 &&
           window_holds(config, config->buffer_offset, 2 * config->buffer_count * size);
}

duet_rpmsg_status_t duet_rpmsg_start(duet_rpmsg_link_t *link, const duet_rpmsg_config_t *config)
{
    duet_rpmsg_ring_entry_t rings[2];

    if (config->kick == NULL || config->notes == NULL) {
        return DUET_RPMSG_ERROR_PARAMETER;
    }
    __builtin_memset(link, 0, sizeof *link);
    link->config = config;
    link->kick = config->kick;
    link->memory = config->memory;
    link->features = DUET_RPMSG_FEATURE_NAMES;
    link->address_low = (uint32_t)config->host_address;
    link->address_high = (uint32_t)(config->host_address >> 32);
    link->last_offset = config->memory_size - DUET_RPMSG_HEADER_SIZE;
    link->rx.notes = config->notes;
    link->tx.notes = config->notes + config->buffer_count;
    if (config->role == DUET_RPMSG_REMOTE) {
        link->rx.ring = 1;
    } else if (buffers_are_sound(config)) {
        link->tx.ring = 1;
        link->buffer_size = config->buffer_size;
    } else {
        return DUET_RPMSG_ERROR_LAYOUT;
    }
    duet_rpmsg_describe_rings(config, rings);
    if (!window_is_sound(config) || !duet_rpmsg_attach_rings(link, rings)) {
        return DUET_RPMSG_ERROR_LAYOUT;
    }

    duet_rpmsg_endpoint_t *service = &link->name_service;
    link->endpoints = service;
    service->link = link;
    service->address = DUET_RPMSG_NAME_SERVICE;
    service->receive = duet_rpmsg_take_announcement;
    forget_session(link);
    duet_rpmsg_wake(link);
    return DUET_RPMSG_OK;
}

void duet_rpmsg_stop(duet_rpmsg_link_t *link)
{
    link->stopped = true;
    link->state = STATE_DOWN;
    (void)duet_rpmsg_supervise(link);
    while (link->endpoints->next != NULL) {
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
