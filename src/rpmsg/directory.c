/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Which endpoints a link has, and the name service, which tells the peer of them.
 *
 * A named endpoint announces itself when it opens, when the link comes up and when it binds. The
 * last lets an endpoint that opens late hear of one that was announced before it existed.
 *
 * Nothing acknowledges an announcement, and an RPMsg-Lite peer drops those that come before its
 * application has bound the name service. To such a peer they are repeated until the endpoint has a
 * `peer`, at doubling intervals. The library has no clock, so it counts polls that find no message.
 */
#include "endpoint.h"

/* A name is repeated at each power of two in between. */
#define FIRST_COUNT 4U
#define LAST_COUNT  16384U

static duet_rpmsg_status_t announce(duet_rpmsg_endpoint_t *endpoint, uint32_t flags)
{
    duet_rpmsg_announcement_t announcement = {.address = endpoint->address, .flags = flags};

    if (endpoint->name == NULL ||
        (table_device(endpoint->link)->features_accepted & DUET_RPMSG_FEATURE_NAMES) == 0) {
        return DUET_RPMSG_OK;
    }
    for (size_t i = 0; endpoint->name[i] != '\0'; i++) {
        announcement.name[i] = endpoint->name[i];
    }
    endpoint->unannounced = false;
    duet_rpmsg_status_t status =
        duet_rpmsg_send_to(endpoint, DUET_RPMSG_NAME_SERVICE, &announcement, sizeof announcement);
    if (status == DUET_RPMSG_ERROR_FULL) {
        endpoint->unannounced = true;
    }
    return status;
}

/* The first announcement of a session. */
static duet_rpmsg_status_t introduce(duet_rpmsg_endpoint_t *endpoint)
{
    duet_rpmsg_link_t *link = endpoint->link;

    if (link->peer_binds_late && endpoint->name != NULL) {
        link->idle_polls = FIRST_COUNT;
        duet_rpmsg_wake(link);
    }
    return announce(endpoint, 0);
}

/* The count rests while the peer has a message to read, which may be the last announcement. */
static void repeat_names(duet_rpmsg_link_t *link)
{
    const duet_rpmsg_queue_t *queue = &link->tx;
    uint32_t stock = role_of(link) == AS_HOST ? 0 : queue->mask + 1;

    if (read16(link, &queue->in->index) != ((queue->out_index + stock) & UINT16_MAX)) {
        return;
    }
    uint32_t count = ++link->idle_polls;
    if ((count & (count - 1)) != 0) {
        return;
    }
    link->idle_polls = 0;
    for (duet_rpmsg_endpoint_t *each = link->endpoints; each != NULL; each = each->next) {
        if (each->name != NULL && each->peer == DUET_RPMSG_ANY) {
            link->idle_polls = count % LAST_COUNT;
            (void)announce(each, 0);
        }
    }
}

static void on_event(duet_rpmsg_endpoint_t *service, duet_rpmsg_event_t event)
{
    if (event == EVENT_IDLE) {
        repeat_names(service->link);
        return;
    }
    for (duet_rpmsg_endpoint_t *each = service->link->endpoints; each != NULL; each = each->next) {
        if (event == DUET_RPMSG_DOWN) {
            each->peer = DUET_RPMSG_ANY;
            each->bound = false;
        } else if (event == DUET_RPMSG_UP || each->unannounced) {
            (void)introduce(each);
        }
    }
}

static bool is_named(const duet_rpmsg_endpoint_t *endpoint, const char *name)
{
    const char *own = endpoint->name;
    if (own == NULL) {
        return false;
    }
    while (*own != '\0' && *own == *name) {
        own++;
        name++;
    }
    return *own == *name;
}

static void take_announcement(duet_rpmsg_endpoint_t *service, duet_rpmsg_buffer_t *message)
{
    duet_rpmsg_link_t *link = service->link;
    duet_rpmsg_announcement_t heard;
    bool whole = message->length == sizeof heard;

    if (whole) {
        __builtin_memcpy(&heard, message->data, sizeof heard);
        /* Keeps the compiler from reading the original in place of the copy. */
        __asm__ volatile("" : : "r"(&heard) : "memory");
    }
    if (!whole || heard.address == DUET_RPMSG_ANY) {
        link->counters.malformed++;
        return;
    }
    heard.name[sizeof heard.name - 1] = '\0';
    bool created = (heard.flags & DUET_RPMSG_NAME_DESTROY) == 0;

    duet_rpmsg_endpoint_t *taker = NULL;
    for (duet_rpmsg_endpoint_t *each = link->endpoints; each != NULL; each = each->next) {
        if (!is_named(each, heard.name)) {
            continue;
        }
        if (each->peer == heard.address) {
            taker = each;
            break;
        }
        if (created && !each->bound) {
            taker = each;
        }
    }
    if (taker == NULL) {
        if (link->config->announced != NULL) {
            link->config->announced(link, heard.name, heard.address, created);
        }
    } else if (!created || !taker->bound) {
        taker->bound = created;
        taker->peer = created ? heard.address : DUET_RPMSG_ANY;
        if (created) {
            (void)announce(taker, 0);
        }
        duet_rpmsg_tell(taker, created ? DUET_RPMSG_BOUND : DUET_RPMSG_UNBOUND);
    }
}

/* Returns the place in the list that points to the endpoint, or to one at the address, or NULL. */
static duet_rpmsg_endpoint_t **find(duet_rpmsg_link_t *link, const duet_rpmsg_endpoint_t *endpoint,
                                    uint32_t address)
{
    duet_rpmsg_endpoint_t **place = &link->endpoints;
    while (*place != NULL && *place != endpoint && (*place)->address != address) {
        place = &(*place)->next;
    }
    return *place != NULL ? place : NULL;
}

duet_rpmsg_status_t duet_rpmsg_open(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_link_t *link,
                                    const char *name, uint32_t address,
                                    duet_rpmsg_receive_fn *receive, duet_rpmsg_event_fn *event)
{
    if (receive == NULL || link->endpoints == NULL) {
        return DUET_RPMSG_ERROR_PARAMETER;
    }
    for (size_t i = 0; name != NULL && name[i] != '\0'; i++) {
        if (i == DUET_RPMSG_NAME_SIZE - 1) {
            return DUET_RPMSG_ERROR_SIZE;
        }
    }

    uintptr_t lock = duet_rpmsg_port_lock();
    /* Counting on, in place of reusing, keeps late messages from a closed endpoint's successor. */
    while (address == DUET_RPMSG_ANY) {
        address = DUET_RPMSG_FIRST_DYNAMIC + (link->next_address++ & INT32_MAX);
        if (find(link, NULL, address) != NULL) {
            address = DUET_RPMSG_ANY;
        }
    }
    if (find(link, endpoint, address) != NULL) {
        duet_rpmsg_port_unlock(lock);
        return DUET_RPMSG_ERROR_IN_USE;
    }
    endpoint->address = address;
    endpoint->peer = DUET_RPMSG_ANY;
    endpoint->link = link;
    endpoint->next = link->endpoints;
    endpoint->receive = receive;
    endpoint->event = event;
    endpoint->name = name;
    endpoint->bound = false;
    endpoint->unannounced = false;
    link->endpoints = endpoint;
    bool up = link->told_up;
    duet_rpmsg_port_unlock(lock);

    if (up && introduce(endpoint) == DUET_RPMSG_ERROR_FULL) {
        /* The poll for a returned buffer may have come before `unannounced` was set. */
        link->starved = true;
        duet_rpmsg_wake(link);
    }
    return DUET_RPMSG_OK;
}

duet_rpmsg_status_t duet_rpmsg_close(duet_rpmsg_endpoint_t *endpoint)
{
    duet_rpmsg_link_t *link = endpoint->link;
    if (link == NULL) {
        return DUET_RPMSG_ERROR_PARAMETER;
    }

    uintptr_t lock = duet_rpmsg_port_lock();
    duet_rpmsg_endpoint_t **place = find(link, endpoint, DUET_RPMSG_ANY);
    if (place != NULL) {
        *place = endpoint->next;
    }
    if (link->walk == endpoint) {
        link->walk = endpoint->next;
    }
    duet_rpmsg_port_unlock(lock);

    duet_rpmsg_status_t status = announce(endpoint, DUET_RPMSG_NAME_DESTROY);
    endpoint->link = NULL;
    return status == DUET_RPMSG_ERROR_FULL ? status : DUET_RPMSG_OK;
}

duet_rpmsg_status_t duet_rpmsg_start(duet_rpmsg_link_t *link, const duet_rpmsg_config_t *config)
{
    duet_rpmsg_endpoint_t *service = &link->name_service;
    duet_rpmsg_status_t status = duet_rpmsg_init_link(link, config);

    if (status == DUET_RPMSG_OK) {
        link->endpoints = service;
        service->link = link;
        service->address = DUET_RPMSG_NAME_SERVICE;
        service->receive = take_announcement;
        service->event = on_event;
        duet_rpmsg_wake(link);
    }
    return status;
}

void duet_rpmsg_stop(duet_rpmsg_link_t *link)
{
    link->stopped = true;
    link->state = STATE_DOWN;
    (void)duet_rpmsg_supervise(link, RING_GONE, false);
    while (link->endpoints->next != NULL) {
        (void)duet_rpmsg_close(link->endpoints);
    }
}
