/* SPDX-License-Identifier: Apache-2.0 */
#include "list.h"

void duet_list_insert_before(struct duet_link *position, struct duet_link *link)
{
    link->next = position;
    link->previous = position->previous;
    position->previous->next = link;
    position->previous = link;
}

void duet_list_leave(struct duet_link *link)
{
    if (link->next) {
        list_remove(link);
        link->next = NULL;
    }
}
