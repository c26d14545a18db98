/* SPDX-License-Identifier: Apache-2.0 */
#include "agenda.h"

#include "levels.h"
#include "scheduler.h"

#define NEVER UINT64_MAX

enum {
    KEEPER_STACK_SIZE = 512,
    CHECKS_IN_TICK = 4,
};

static struct {
    struct levels occupied;  /* also lists that have become empty since they were last checked */
    struct levels unchecked; /* the lists that are yet to be gone through */
    uint64_t earliest;       /* no entry at rest in any other list is due before this */
    struct duet_link lists[RANK_COUNT];
} agenda;

static uint64_t keeper_stack[KEEPER_STACK_SIZE / sizeof(uint64_t)] STACK;

static void note_deadline(const struct duet_entry *entry)
{
    if (entry->deadline < agenda.earliest) {
        agenda.earliest = entry->deadline;
    }
}

ALWAYS_INLINE bool has_due_entry(int32_t priority)
{
    const struct duet_link *list = &agenda.lists[priority];

    return !list_is_empty(list) && entry_is_due(entry_at(list->next));
}

/* Runs the first entry of a list if it is due, or else has done with the list. */
static void check_list(int32_t priority)
{
    struct duet_link *list = &agenda.lists[priority];
    struct duet_entry *first = entry_at(list->next);

    if (list_is_empty(list)) {
        levels_remove(&agenda.occupied, priority);
    } else if (entry_is_due(first)) {
        first->run(first, priority);
        return;
    } else {
        note_deadline(first);
    }
    levels_remove(&agenda.unchecked, priority);
}

static void keep(void *unused)
{
    (void)unused;
    for (mask();; duet_pause(PS_THREAD)) {
        int32_t priority = levels_highest(&agenda.unchecked);

        if (priority != duet_keeper.rank) {
            duet_scheduler_summon(priority);
        } else {
            breathe(PS_THREAD);
            check_list(priority);
        }
    }
}

/* For the list of `priority`, or none if that is -1. */
ALWAYS_INLINE void rouse_keeper(int32_t priority)
{
    if (priority > duet_keeper.rank) {
        duet_scheduler_summon(priority);
    }
}

ALWAYS_INLINE void begin_round(void)
{
    agenda.unchecked = agenda.occupied;
    agenda.earliest = NEVER;
}

/* For threads, with a break. */
static void hand_round_to_keeper(void)
{
    begin_round();
    rouse_keeper(levels_highest(&agenda.unchecked));
    duet_pause(PS_THREAD);
}

void duet_agenda_init(void)
{
    agenda.earliest = NEVER;
    for (struct duet_link *list = agenda.lists; list < agenda.lists + RANK_COUNT; list++) {
        list_init(list);
    }
    duet_thread_prepare_own(&duet_keeper, keep, "keeper", 0, 0, keeper_stack, sizeof keeper_stack);
}

void duet_agenda_remove(struct duet_entry *entry)
{
    entry_remove(entry);
}

void duet_agenda_add_to(struct duet_entry *entry, struct duet_link *list)
{
    duet_agenda_remove(entry);
    list_insert_before(list, &entry->link);
    entry->moving_in = list;
}

void duet_agenda_add(struct duet_entry *entry, int32_t priority)
{
    levels_add(&agenda.occupied, priority);
    duet_agenda_add_to(entry, &agenda.lists[priority]);
}

void duet_agenda_sort(struct duet_entry *entry)
{
    for (breathe(PS_THREAD); entry->moving_in; breathe(PS_THREAD)) {
        const struct duet_entry *ahead = entry_at(entry->link.previous);

        if (&ahead->link == entry->moving_in ||
            (!ahead->moving_in && ahead->deadline <= entry->deadline)) {
            entry->moving_in = NULL;
            note_deadline(entry);
            /* Its tick may have come while it was on its way. */
            if (entry_is_due(entry)) {
                hand_round_to_keeper();
            }
            return;
        }
        list_move_up(&entry->link);
    }
}

void duet_agenda_post(struct duet_entry *entry, int32_t priority)
{
    duet_agenda_remove(entry);
    entry->deadline = 0;
    list_insert_before(agenda.lists[priority].next, &entry->link);
    levels_add(&agenda.occupied, priority);
    levels_add(&agenda.unchecked, priority);
    rouse_keeper(priority);
}

/* With breaks. The usual case, one sleeper that is to run next, is spared the keeper's detour. */
static NOINLINE void check_ahead(int32_t priority, uint32_t ps)
{
    for (uint32_t left = CHECKS_IN_TICK; left && priority >= top_thread()->rank; left--) {
        breathe(ps);
        check_list(priority);
        breathe(ps);
        priority = levels_highest(&agenda.unchecked);
    }
    rouse_keeper(priority);
}

void duet_agenda_advance(uint32_t ticks, uint32_t ps)
{
    duet_kernel.now += ticks;
    if (agenda.earliest <= duet_kernel.now) {
        int32_t priority = levels_highest(&agenda.occupied);

        begin_round();
        if (priority >= top_thread()->rank) {
            check_ahead(priority, ps);
        } else {
            rouse_keeper(priority);
        }
    }
}

void duet_agenda_refresh(void)
{
    for (hand_round_to_keeper();; duet_pause(PS_THREAD)) {
        int32_t priority = levels_highest(&agenda.unchecked);

        if (priority < 0 || has_due_entry(priority)) {
            return;
        }
        check_list(priority);
    }
}

uint32_t duet_agenda_ticks_left(void)
{
    if (levels_highest(&agenda.unchecked) >= 0 || agenda.earliest <= duet_kernel.now) {
        return 0;
    }
    if (agenda.earliest == NEVER) {
        return osWaitForever;
    }

    /* No deadline is 2^32 ticks ahead. */
    uint32_t left = (uint32_t)(agenda.earliest - duet_kernel.now);

    return left == osWaitForever ? osWaitForever - 1 : left;
}
