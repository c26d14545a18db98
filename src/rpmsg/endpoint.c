/* SPDX-License-Identifier: Apache-2.0 */
#include "endpoint.h"

#include "session.h"

void duet_rpmsg_tell(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_event_t event)
{
    if (endpoint->event != NULL) {
        endpoint->event(endpoint, event);
    }
}

/* A callback may close any endpoint, so the walk's cursor is in the link, where close moves it. */
static void broadcast(duet_rpmsg_link_t *link, duet_rpmsg_event_t event)
{
    duet_rpmsg_tell(&link->name_service, event);
    for (duet_rpmsg_endpoint_t *each = link->endpoints; each->next != NULL; each = link->walk) {
        link->walk = each->next;
        duet_rpmsg_tell(each, event);
    }
}

/*
 * Ends the session, if there is one, and tries for the next. Returns whether either has happened:
 * after a change the link is polled once more, by whoever asks duet_rpmsg_needs_polling().
 */
static bool renew(duet_rpmsg_link_t *link)
{
    bool changed = link->told_up;

    if (changed) {
        link->state = STATE_DOWN;
        link->told_up = false;
        link->counters.downs++;
        broadcast(link, DUET_RPMSG_DOWN);
    }
    duet_rpmsg_negotiate(link);
    if (link->told_up) {
        broadcast(link, DUET_RPMSG_UP);
        changed = true;
    }
    return changed;
}

bool duet_rpmsg_supervise(duet_rpmsg_link_t *link, ring_result_t last, bool more)
{
    link->counters.faults += last == RING_FAULT;
    if (last == RING_FAULT || last == RING_GONE || link_reset_is_wanted(link)) {
        return renew(link);
    }
    if (last == RING_EMPTY && link->idle_polls != 0) {
        duet_rpmsg_tell(&link->name_service, EVENT_IDLE);
    }
    if (link->starved && duet_rpmsg_end_starvation(link)) {
        broadcast(link, DUET_RPMSG_WRITABLE);
    }
    return more;
}

bool duet_rpmsg_needs_polling(const duet_rpmsg_link_t *link)
{
    if (!duet_rpmsg_is_up(link)) {
        return link->config->role == DUET_RPMSG_PLAIN_HOST && !link->stopped;
    }
    return (link->starved && !link->peer_is_duet) || link->idle_polls != 0;
}
