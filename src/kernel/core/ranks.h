/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Lists in order of priority, first come first served within one: waiters, messages, and the
 * mutexes that a thread owns.
 *
 * A newcomer that belongs at neither end, or a member whose priority changes, moves one place in
 * each step. On its way its key is that of the member it has last passed:
 *
 *     9 7 3 1 [1]   ->   9 7 3 [1] 1   ->   9 7 [3] 3 1   ->   9 7 [5] 3 1      priority 5
 *
 * Invariant: the keys never rise along the list. So any number of members can be on their way at
 * once, anyone may take the next step for any of them, and nothing ever has to start again.
 *
 * A walk over the list keeps its place in `cursor`, which stays ahead of all that it has not seen.
 */
#ifndef DUET_KERNEL_RANKS_H
#define DUET_KERNEL_RANKS_H

#include "list.h"

ALWAYS_INLINE struct duet_place *place_at(const struct duet_link *link)
{
    return CONTAINER(link, struct duet_place, link);
}

/* The key of the first member, or 0 if there is none. */
ALWAYS_INLINE uint8_t ranks_first_key(const struct duet_ranks *ranks)
{
    return list_is_empty(&ranks->link) ? 0 : place_at(ranks->link.next)->key;
}

/* For a newcomer that outranks nobody. */
ALWAYS_INLINE void ranks_append(struct duet_ranks *ranks, struct duet_place *place,
                                uint8_t priority)
{
    list_insert_before(&ranks->link, &place->link);
    place->key = place->priority = priority;
    place->moving = false;
}

/* Adds a member of place->priority. It may be left moving. */
void duet_ranks_insert(struct duet_ranks *ranks, struct duet_place *place);

ALWAYS_INLINE void ranks_remove(struct duet_ranks *ranks, struct duet_place *place)
{
    if (ranks->cursor == &place->link) {
        ranks->cursor = place->link.next;
    }
    list_remove(&place->link);
}

/* Takes a member that is moving one place further, or finds that it has arrived. */
void duet_ranks_step(struct duet_ranks *ranks, struct duet_place *place);

#endif
