/* SPDX-License-Identifier: Apache-2.0 */
#include "supervisor.h"

#include "endpoint.h"
#include "session.h"

/* Ends the session, if there is one, and tries for the next. Returns whether that has begun. */
static bool renew(duet_rpmsg_link_t *link)
{
    bool was_up = link->told_up;

    if (was_up) {
        link->state = STATE_DOWN;
        link->told_up = false;
        link->names_wait = 0;
        link->counters.downs++;
        duet_rpmsg_broadcast(link, DUET_RPMSG_DOWN);
    }
    if (duet_rpmsg_negotiate(link)) {
        link->told_up = true;
        duet_rpmsg_broadcast(link, DUET_RPMSG_UP);
    } else if (was_up && duet_rpmsg_needs_polling(link)) {
        duet_rpmsg_wake(link);
    }
    return link->told_up;
}

bool duet_rpmsg_supervise(duet_rpmsg_link_t *link, ring_result_t last, bool more)
{
    link->counters.faults += last == RING_FAULT;
    if (last == RING_FAULT || last == RING_GONE || link_reset_is_wanted(link)) {
        return renew(link);
    }
    if (last == RING_EMPTY && link->names_wait != 0) {
        duet_rpmsg_repeat_names(link);
    }
    if (link->starved && duet_rpmsg_end_starvation(link)) {
        duet_rpmsg_broadcast(link, DUET_RPMSG_WRITABLE);
    }
    return more;
}

duet_rpmsg_status_t duet_rpmsg_start(duet_rpmsg_link_t *link, const duet_rpmsg_config_t *config)
{
    duet_rpmsg_status_t status = duet_rpmsg_init_link(link, config);

    if (status == DUET_RPMSG_OK) {
        duet_rpmsg_init_endpoints(link);
        duet_rpmsg_wake(link);
    }
    return status;
}

void duet_rpmsg_stop(duet_rpmsg_link_t *link)
{
    link->stopped = true;
    link->state = STATE_DOWN;
    (void)renew(link);
    while (link->endpoints->next != NULL) {
        (void)duet_rpmsg_close(link->endpoints);
    }
}

bool duet_rpmsg_needs_polling(const duet_rpmsg_link_t *link)
{
    if (link->state != STATE_UP) {
        return link->config->role == DUET_RPMSG_PLAIN_HOST && !link->stopped;
    }
    return (link->starved && !link->peer_is_duet) || link->names_wait != 0;
}
