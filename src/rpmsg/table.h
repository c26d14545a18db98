/* SPDX-License-Identifier: Apache-2.0 */
/* The resource table, which says where the rings are. The peer can rewrite it at any time. */
#ifndef DUET_RPMSG_TABLE_H
#define DUET_RPMSG_TABLE_H

#include "access.h"

/* Sets link->device, having written the table if need be. Returns it, or NULL without a table. */
volatile duet_rpmsg_device_t *duet_rpmsg_find_device(duet_rpmsg_link_t *link);

/* Keeps the status bits `keep` and sets `set`, after all earlier accesses and before all later. */
void duet_rpmsg_write_status(duet_rpmsg_link_t *link, uint32_t keep, uint32_t set);

INLINE const volatile duet_rpmsg_device_t *table_device(duet_rpmsg_link_t *link)
{
    if ((DUET_RPMSG_CACHED || port_caches(link)) && link->device != &link->no_device) {
        cache_invalidate(link, link->device, sizeof *link->device);
    }
    return link->device;
}

/* Whether a host's offer stands: it is ready, and the remote has not asked for a reset. */
INLINE bool table_status_is_sound(uint32_t status)
{
    return LIKELY((status & DUET_RPMSG_STATUS_READY) != 0) &&
           LIKELY((settled(status) & DUET_RPMSG_STATUS_NEEDS_RESET) == 0);
}

#endif
