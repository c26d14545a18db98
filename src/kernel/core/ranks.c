/* SPDX-License-Identifier: Apache-2.0 */
#include "ranks.h"

void duet_ranks_insert(struct duet_ranks *ranks, struct duet_place *place)
{
    struct duet_link *position = &ranks->link;
    const struct duet_link *last = position->previous;

    place->key = place->priority;
    place->moving = false;
    if (last == position || place_at(last)->key >= place->priority) {
        /* At the end. */
    } else if (place_at(position->next)->key < place->priority) {
        position = position->next;
    } else {
        place->key = place_at(last)->key;
        place->moving = true;
    }
    list_insert_before(position, &place->link);
}

void duet_ranks_step(struct duet_ranks *ranks, struct duet_place *place)
{
    struct duet_link *ahead = place->link.previous;
    struct duet_link *behind = place->link.next;

    if (ahead != &ranks->link && place_at(ahead)->key < place->priority) {
        place->key = place_at(ahead)->key;
        behind = &place->link;
    } else if (behind != &ranks->link && place_at(behind)->key >= place->priority) {
        place->key = place_at(behind)->key;
        ahead = &place->link;
    } else {
        place->key = place->priority;
        place->moving = false;
        return;
    }
    if (ranks->cursor == ahead) {
        ranks->cursor = behind;
    }
    list_move_up(behind);
}
