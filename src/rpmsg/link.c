/* SPDX-License-Identifier: Apache-2.0 */
#include "link.h"

#define MAX_COUNT 0x8000U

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

duet_rpmsg_status_t duet_rpmsg_init_link(duet_rpmsg_link_t *link, const duet_rpmsg_config_t *config)
{
    duet_rpmsg_device_t *device = &link->no_device;

    if (config->kick == NULL || config->notes == NULL) {
        return DUET_RPMSG_ERROR_PARAMETER;
    }
    __builtin_memset(link, 0, sizeof *link);
    link->config = config;
    link->kick = config->kick;
    link->device = &link->no_device;
    link->obstacle = DUET_RPMSG_ERROR_DOWN;
    link->address_high = (uint32_t)(config->host_address >> 32);
    link->last_offset = (config->memory_size - DUET_RPMSG_HEADER_SIZE) & ~3U;
    link->last_address = (uint32_t)config->host_address + link->last_offset;
    link->last_header = (uint8_t *)config->memory + link->last_offset;
    if (!config->same_core && (DUET_RPMSG_PORT_CACHE_COVERS(config->memory, config->memory_size) ||
                               DUET_RPMSG_PORT_CACHE_COVERS(config->table, config->table_size))) {
        link->cached = true;
    }
    link->rx.notes = config->notes;
    link->tx.notes = config->notes + config->buffer_count;
    if (config->role == DUET_RPMSG_REMOTE) {
        link->rx.ring = 1;
    } else if (buffers_are_sound(config) &&
               !splits_line(link, config->buffer_offset | config->buffer_size)) {
        link->tx.ring = 1;
        link->buffer_size = config->buffer_size;
        if (config->role == DUET_RPMSG_HOST) {
            link->peer_is_duet = true;
        } else {
            link->peer_binds_late = true;
        }
    } else {
        return DUET_RPMSG_ERROR_LAYOUT;
    }
    device->status = DUET_RPMSG_STATUS_READY;
    device->features_accepted = DUET_RPMSG_FEATURE_NAMES;
    device->ring[1].notify_id = 1;
    duet_rpmsg_describe_rings(config, device->ring);
    if (!window_is_sound(config) || !duet_rpmsg_attach_rings(link, device->ring)) {
        return DUET_RPMSG_ERROR_LAYOUT;
    }
    duet_rpmsg_forget_session(link);
    return DUET_RPMSG_OK;
}

void duet_rpmsg_forget_session(duet_rpmsg_link_t *link)
{
    link->spare = 0;
    link->idle_polls = 0;
    link->never_held = link->rx.mask + 1;
    link->rx.in_index = 0;
    link->tx.in_index = 0;
    link->tx.out_index = 0;
    __builtin_memset(link->config->notes, 0,
                     DUET_RPMSG_NOTES((size_t)link->config->buffer_count) * sizeof(uint16_t));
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

void duet_rpmsg_give_up(duet_rpmsg_link_t *link, uintptr_t lock)
{
    link->state = STATE_DOWN;
    duet_rpmsg_port_unlock(lock);
    duet_rpmsg_wake(link);
}

void duet_rpmsg_set_starved(duet_rpmsg_link_t *link, bool starved)
{
    link->starved = starved;
    write16(link, &link->tx.out->flags, starved ? 0 : DUET_RPMSG_NO_KICK);
    duet_rpmsg_port_barrier();
}

bool duet_rpmsg_end_starvation(duet_rpmsg_link_t *link)
{
    uintptr_t lock = duet_rpmsg_port_lock();
    bool fed = duet_rpmsg_is_up(link) && (link->spare != 0 || ring_has_more(link, &link->tx));

    if (fed) {
        duet_rpmsg_set_starved(link, false);
    }
    duet_rpmsg_port_unlock(lock);
    return fed;
}

bool duet_rpmsg_has_lent(const duet_rpmsg_link_t *link, const duet_rpmsg_buffer_t *buffer,
                         const duet_rpmsg_queue_t *queue)
{
    return buffer->data != NULL && buffer->id < link->config->buffer_count &&
           queue->notes[buffer->id] == NOTE_LOANED;
}

/* A Duet host waits for the remote to leave. Any other may have freed its buffers already. */
static bool buffers_are_safe(duet_rpmsg_link_t *link)
{
    return role_of(link) == AS_HOST || (link_mark(link, &link->tx) == MARK_JOINED &&
                                        (link->peer_is_duet || link_host_is_ready(link)));
}

/* The buffer is wiped, since the next to see it may be a restarted peer. */
duet_rpmsg_status_t duet_rpmsg_cancel(duet_rpmsg_link_t *link, duet_rpmsg_buffer_t *buffer)
{
    if (!duet_rpmsg_has_lent(link, buffer, &link->tx)) {
        return DUET_RPMSG_ERROR_PARAMETER;
    }
    if (buffers_are_safe(link)) {
        __builtin_memset(link_header_of(buffer), 0, DUET_RPMSG_HEADER_SIZE + buffer->room);
    }
    cache_clean(link, link_header_of(buffer), DUET_RPMSG_HEADER_SIZE + buffer->room);
    buffer->data = NULL;

    uintptr_t lock = duet_rpmsg_port_lock();
    link->tx.notes[buffer->id] = (uint16_t)(NOTE_SPARE + link->spare);
    link->spare = buffer->id + 1;
    duet_rpmsg_port_unlock(lock);
    /* A sender may be waiting for it, or the next session. */
    duet_rpmsg_wake(link);
    return DUET_RPMSG_OK;
}

/* Until now the message needed no note, since no session begins during a delivery. */
duet_rpmsg_buffer_t duet_rpmsg_hold(duet_rpmsg_buffer_t *message)
{
    duet_rpmsg_link_t *link =
        (duet_rpmsg_link_t *)((uintptr_t)message - offsetof(duet_rpmsg_link_t, message));
    duet_rpmsg_buffer_t held = {message->data, message->length, message->source, message->id,
                                message->room};

    link->rx.notes[held.id] = NOTE_LOANED;
    link->never_held = 0;
    message->data = NULL;
    return held;
}
