/* SPDX-License-Identifier: Apache-2.0 */
/* Deadlines of threads and timers, in one sorted list. */
#include "internal.h"

static uint64_t deadline_at(const struct duet_link *link)
{
    return CONTAINER(link, struct duet_timeout, link)->deadline;
}

void duet_timeout_insert(struct duet_link *list, struct duet_timeout *timeout)
{
    struct duet_link *link = &timeout->link;

    /* It climbs from the end, one place in each step. A handler may take it out between two. */
    list_insert_before(list, link);
    for (breathe(); link->next && link->previous != list; breathe()) {
        if (deadline_at(link->previous) <= timeout->deadline) {
            break;
        }
        list_move_up(link);
    }
    /* The tick looks only at the first deadline, and this one may have been on its way there. */
    duet_timeout_check();
}

uint32_t duet_ticks_left(void)
{
    if (list_is_empty(&duet_kernel.timeouts)) {
        return osWaitForever;
    }

    /* No deadline is 2^32 ticks ahead, so anything in the upper word means that it has passed. */
    uint64_t left = deadline_at(duet_kernel.timeouts.next) - duet_kernel.now;

    if (left >> 32) {
        return 0;
    }
    return (uint32_t)left == osWaitForever ? osWaitForever - 1 : (uint32_t)left;
}

void duet_timeout_check(void)
{
    if (!duet_ticks_left()) {
        duet_rouse(&duet_keeper);
    }
}
