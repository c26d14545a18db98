/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Ring cursors are private, so a session needs rings that nobody has used. A remote keeps a mark in
 * each ring's avail_event field, which nothing else uses and every host zeroes with the ring:
 *
 *          remote joins           remote restarts, fails, or sees the status go
 *   FRESH --------------> JOINED -----------------------------------------------> LEFT
 *     ^                                                                             |
 *     +-------------------- the host clears the rings and sets READY ---------------+
 *
 * A Duet host withdraws READY and waits while ring 0's mark is JOINED, so it never clears rings
 * that are in use. Each side writes its own word before it reads the other's, so at least one sees
 * the other.
 *
 * A stock host waits for nothing. The remote learns of its restart from the status, the rings'
 * address or a vanished mark. Hosts clear ring 1 after ring 0, so its mark is the one that says
 * whether they have finished. The remote tells of its own restart by virtio's NEEDS_RESET.
 *
 * A stock remote leaves no mark and tells of nothing, so a plain host leaves used rings alone until
 * it knows that the remote has been halted.
 */
#include "session.h"

/* In ring 0's used_event field, from a host that waits for the mark. */
#define DUET_HOST_SIGN 0xd0e7U

static void kick(duet_rpmsg_link_t *link)
{
    link->kick(link, 0);
}

static uint32_t index_of(duet_rpmsg_link_t *link, const volatile duet_rpmsg_list_t *list)
{
    return read16(link, &list->index);
}

static volatile uint16_t *sign_after(volatile duet_rpmsg_list_t *avail, uint32_t mask)
{
    return &((volatile duet_rpmsg_avail_list_t *)avail)->slot[mask + 1];
}

/* Reads the status before whatever it vouches for. */
static uint32_t read_status(duet_rpmsg_link_t *link)
{
    uint32_t status = table_device(link)->status;

    duet_rpmsg_port_barrier();
    return status;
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

/* A duet_rpmsg_reset() since the state became STATE_JOINING keeps the link down. */
static void come_up(duet_rpmsg_link_t *link, int32_t state)
{
    uintptr_t lock = duet_rpmsg_port_lock();

    if (link->state == STATE_JOINING) {
        link->state = state;
        link->told_up = true;
        duet_rpmsg_set_starved(link, false);
    }
    duet_rpmsg_port_unlock(lock);
}

/*
 * Whether a stock remote may be running on the rings. A plain host never writes the status 0 over
 * such rings, so that value shows that the remote's firmware has been loaded again.
 */
static bool stock_remote_may_run(duet_rpmsg_link_t *link)
{
    return link->config->role == DUET_RPMSG_PLAIN_HOST && read_status(link) != 0 &&
           duet_rpmsg_rings_were_built(link) && link_mark(link, &link->rx) == MARK_FRESH;
}

static void answer_table(duet_rpmsg_link_t *link, volatile duet_rpmsg_device_t *device)
{
    device->features_accepted = device->features_offered & DUET_RPMSG_FEATURE_NAMES;
    duet_rpmsg_describe_rings(link->config, device->ring);
    for (unsigned ring = 0; ring < 2; ring++) {
        if (device->ring[ring].notify_id == DUET_RPMSG_ANY) {
            device->ring[ring].notify_id = ring;
        }
    }
    cache_clean(link, device, sizeof *device);
}

/* Withdraws a host's rings and, once nobody uses them, offers clean ones. */
static duet_rpmsg_status_t offer(duet_rpmsg_link_t *link, bool willing)
{
    link->state = STATE_DOWN;
    volatile duet_rpmsg_device_t *device = duet_rpmsg_find_device(link);
    bool watched = stock_remote_may_run(link);

    duet_rpmsg_write_status(link, 0, watched ? DUET_RPMSG_STATUS_FAILED : 0);
    if (watched && (index_of(link, link->rx.in) | index_of(link, link->tx.out)) != 0) {
        return DUET_RPMSG_ERROR_STALE;
    }
    if (device != NULL) {
        answer_table(link, device);
        if (link->peer_is_duet && link_mark(link, &link->rx) == MARK_JOINED) {
            willing = false;
        }
    }
    if (willing) {
        link->state = STATE_JOINING;
        duet_rpmsg_forget_session(link);
        if (!watched) {
            duet_rpmsg_clear_rings(link);
        }
        if (link->peer_is_duet) {
            write16(link, sign_after(link->rx.out, link->rx.mask), DUET_HOST_SIGN);
        }
        duet_rpmsg_build_rings(link);
        duet_rpmsg_write_status(link, 0, DUET_RPMSG_STATUS_READY);
    }
    kick(link);
    return DUET_RPMSG_ERROR_DOWN;
}

static duet_rpmsg_status_t negotiate_as_host(duet_rpmsg_link_t *link, bool willing)
{
    duet_rpmsg_status_t obstacle = DUET_RPMSG_ERROR_DOWN;

    if (link->state != STATE_JOINING || !table_status_is_sound(read_status(link)) ||
        link_mark(link, &link->rx) > MARK_JOINED) {
        obstacle = offer(link, willing);
    }
    if (!link->peer_is_duet || link_mark(link, &link->rx) == MARK_JOINED) {
        come_up(link, STATE_UP_HOST);
    }
    return obstacle;
}

/*
 * Whether the host has finished the rings, and no remote has given it a buffer. RPMsg-Lite has no
 * status to say so. It asks for no kicks on ring 0, and ends by putting its send buffers in the
 * used list of ring 1.
 */
static bool rings_are_new(duet_rpmsg_link_t *link)
{
    bool table = link->config->table != NULL;
    uint32_t stocked = index_of(link, link->tx.in);
    duet_rpmsg_port_barrier();
    bool quiet = !ring_peer_wants_kick(link, &link->tx);
    uint32_t returned = index_of(link, link->rx.out);
    bool prefilled = returned == link->rx.mask + 1 && (quiet || !table);

    link->rx.out_index = returned;
    link->peer_binds_late = prefilled;
    link->always_kick = prefilled; /* it sleeps without them */
    /* Linux stocks no more than 256 buffers, however long the ring. */
    return (table ? stocked - 1 <= link->tx.mask : stocked == link->tx.mask + 1) &&
           index_of(link, link->tx.out) == 0 && (prefilled || (returned == 0 && (table || !quiet)));
}

static void write_marks(duet_rpmsg_link_t *link, uint32_t mark)
{
    write16(link, link->tx.mark, mark);
    write16(link, link->rx.mark, mark);
    duet_rpmsg_port_barrier();
}

/* Marks the rings as in use, and checks that the host still offers them after that. */
static void join(duet_rpmsg_link_t *link)
{
    link->state = STATE_JOINING;
    duet_rpmsg_forget_session(link);
    cache_invalidate(link, link->rx.out, (uintptr_t)(link->rx.mark + 1) - (uintptr_t)link->rx.out);
    write_marks(link, MARK_JOINED);
    if ((read_status(link) & DUET_RPMSG_STATUS_READY) != 0 && rings_are_new(link)) {
        come_up(link, STATE_UP_REMOTE);
    } else {
        /* The marks may have gone into the host's next rings. */
        write_marks(link, MARK_FRESH);
    }
    kick(link);
}

/* Kicking only on a change keeps two waiting sides from kicking each other for ever. */
static void leave(duet_rpmsg_link_t *link, bool loans)
{
    if (link->config->table != NULL && table_status_is_sound(read_status(link))) {
        duet_rpmsg_write_status(link, UINT8_MAX, DUET_RPMSG_STATUS_NEEDS_RESET);
        kick(link);
    }
    if (!loans && link_mark(link, &link->tx) == MARK_JOINED) {
        write16(link, link->tx.mark, MARK_LEFT);
        duet_rpmsg_port_barrier();
        kick(link);
    }
}

/* A stock host will not come again, and need not if nothing has passed either way. */
static bool may_join_again(duet_rpmsg_link_t *link)
{
    return !link->peer_is_duet && (index_of(link, link->rx.in) | link->counters.faults) == 0;
}

static duet_rpmsg_status_t negotiate_as_remote(duet_rpmsg_link_t *link, bool loans)
{
    (void)duet_rpmsg_find_device(link);
    bool ready = (read_status(link) & DUET_RPMSG_STATUS_READY) != 0;
    const volatile duet_rpmsg_device_t *device = table_device(link);

    if ((device->features_accepted & DUET_RPMSG_FEATURE_EVENTS) != 0 ||
        !duet_rpmsg_attach_rings(link, device->ring)) {
        if (!ready) {
            return DUET_RPMSG_ERROR_DOWN;
        }
        link->counters.faults++;
        return DUET_RPMSG_ERROR_LAYOUT;
    }
    uint32_t marked = link_mark(link, &link->rx);

    if (ready && rings_are_new(link)) {
        link->peer_is_duet = read16(link, sign_after(link->tx.in, link->tx.mask)) == DUET_HOST_SIGN;
        if (!loans && !link->stopped && (marked == MARK_FRESH || may_join_again(link))) {
            join(link);
            return DUET_RPMSG_ERROR_DOWN;
        }
    }
    /* Rings that no remote has touched are still being built. */
    if ((marked | link_mark(link, &link->tx) | index_of(link, link->tx.out)) == 0) {
        return DUET_RPMSG_ERROR_DOWN;
    }
    leave(link, loans);
    return ready ? DUET_RPMSG_ERROR_STALE : DUET_RPMSG_ERROR_DOWN;
}

void duet_rpmsg_negotiate(duet_rpmsg_link_t *link)
{
    bool loans = has_loans(link);
    duet_rpmsg_status_t obstacle = role_of(link) == AS_HOST
                                       ? negotiate_as_host(link, !loans && !link->stopped)
                                       : negotiate_as_remote(link, loans);

    link->obstacle = loans ? DUET_RPMSG_ERROR_IN_USE : obstacle;
}

void duet_rpmsg_forget_remote(duet_rpmsg_link_t *link)
{
    link->state = STATE_DOWN;
    link->obstacle = DUET_RPMSG_ERROR_DOWN;
    duet_rpmsg_clear_rings(link);
    duet_rpmsg_wake(link);
}
