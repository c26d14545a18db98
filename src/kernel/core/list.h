/* SPDX-License-Identifier: Apache-2.0 */
/* Circular doubly linked lists whose head is a link of its own. */
#ifndef DUET_KERNEL_LIST_H
#define DUET_KERNEL_LIST_H

#include "mask.h"

#define CONTAINER(pointer, type, member) \
    ((type *)(void *)((char *)(pointer)-offsetof(type, member)))

ALWAYS_INLINE void list_init(struct duet_link *head)
{
    head->next = head->previous = head;
}

ALWAYS_INLINE bool list_is_empty(const struct duet_link *head)
{
    return head->next == head;
}

ALWAYS_INLINE void list_remove(struct duet_link *link)
{
    struct duet_link *next = link->next;
    struct duet_link *previous = link->previous;

    next->previous = previous;
    previous->next = next;
}

ALWAYS_INLINE void list_remove_first(struct duet_link *head)
{
    struct duet_link *second = head->next->next;

    second->previous = head;
    head->next = second;
}

/* Inserting before the head appends. */
ALWAYS_INLINE void list_insert_before(struct duet_link *position, struct duet_link *link)
{
    struct duet_link *previous = position->previous;

    link->next = position;
    link->previous = previous;
    previous->next = link;
    position->previous = link;
}

/* Changes places with the link before. */
ALWAYS_INLINE void list_move_up(struct duet_link *link)
{
    struct duet_link *ahead = link->previous;

    list_remove(link);
    list_insert_before(ahead, link);
}

#endif
