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
    duet_rpmsg_ring_entry_t rings[2];

    if (config->kick == NULL || config->notes == NULL) {
        return DUET_RPMSG_ERROR_PARAMETER;
    }
    __builtin_memset(link, 0, sizeof *link);
    link->config = config;
    link->kick = config->kick;
    link->memory = config->memory;
    link->device = &duet_rpmsg_no_device;
    link->obstacle = DUET_RPMSG_ERROR_DOWN;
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
    /* Without a table the rings never move. */
    link->tx.address = duet_rpmsg_no_device.ring[0].address;
    duet_rpmsg_forget_session(link);
    return DUET_RPMSG_OK;
}

void duet_rpmsg_forget_session(duet_rpmsg_link_t *link)
{
    link->starved = false;
    link->spare = 0;
    link->names_wait = 0;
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
    if (link->state == STATE_UP) {
        link->state = STATE_DOWN;
    }
    duet_rpmsg_port_unlock(lock);
    duet_rpmsg_wake(link);
}

/* With the lock held. Says whether the peer is to kick when it returns a send buffer. */
static void set_starved(duet_rpmsg_link_t *link, bool starved)
{
    link->starved = starved;
    write16(link, &link->tx.out->flags, starved ? 0 : DUET_RPMSG_NO_KICK);
    duet_rpmsg_port_barrier();
}

bool duet_rpmsg_end_starvation(duet_rpmsg_link_t *link)
{
    uintptr_t lock = duet_rpmsg_port_lock();
    bool fed = link->state == STATE_UP && (link->spare != 0 || ring_has_more(link, &link->tx));

    if (fed) {
        set_starved(link, false);
    }
    duet_rpmsg_port_unlock(lock);
    return fed;
}

void duet_rpmsg_starve(duet_rpmsg_link_t *link, uintptr_t lock)
{
    bool polling_begins = !link->starved && !link->peer_is_duet;

    link->counters.full++;
    set_starved(link, true);
    /* The peer may have returned a buffer just before it was asked to kick. */
    bool missed = ring_has_more(link, &link->tx);
    duet_rpmsg_port_unlock(lock);
    if (missed || polling_begins) {
        duet_rpmsg_wake(link);
    }
}

/* A Duet host waits for the remote to leave. Any other may have freed its buffers already. */
static bool buffers_are_safe(duet_rpmsg_link_t *link)
{
    return role_of(link) == AS_HOST || (read16(link, link->tx.mark) == MARK_JOINED &&
                                        (link->peer_is_duet || link_host_is_ready(link)));
}

void duet_rpmsg_take_back(duet_rpmsg_link_t *link, uint8_t *header, uint32_t id, uint32_t room)
{
    if (buffers_are_safe(link)) {
        __builtin_memset(header, 0, DUET_RPMSG_HEADER_SIZE + room);
    }
    cache_clean(link, header, DUET_RPMSG_HEADER_SIZE + room);

    uintptr_t lock = duet_rpmsg_port_lock();
    link->tx.notes[id] = (uint16_t)(NOTE_SPARE + link->spare);
    link->spare = id + 1;
    bool awaited = link->starved || link->state != STATE_UP;
    duet_rpmsg_port_unlock(lock);
    if (awaited) {
        duet_rpmsg_wake(link);
    }
}

duet_rpmsg_status_t duet_rpmsg_cancel(duet_rpmsg_link_t *link, duet_rpmsg_buffer_t *buffer)
{
    if (!link_has_lent(&link->tx, link, buffer)) {
        return DUET_RPMSG_ERROR_PARAMETER;
    }
    uint8_t *header = link_header_of(buffer);
    buffer->data = NULL;
    duet_rpmsg_take_back(link, header, buffer->id, buffer->room);
    return DUET_RPMSG_OK;
}

/* Until now the message needed no note, since no session begins during a delivery. */
duet_rpmsg_buffer_t duet_rpmsg_hold(duet_rpmsg_buffer_t *message)
{
    duet_rpmsg_link_t *link = (duet_rpmsg_link_t *)message;
    duet_rpmsg_buffer_t held = {message->data, message->length, message->source, message->id,
                                message->room};

    link->rx.notes[held.id] = NOTE_LOANED;
    message->data = NULL;
    return held;
}
