/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Event flags. Flags that are set are offered to the waiters in a walk, one waiter in each step and
 * at that waiter's priority. A thread makes the walk itself; a handler serves the first waiter and
 * leaves the rest to the keeper.
 *
 * A walk never starts again. Flags that are set while one is under way get the next.
 */
#include "kernel/core/flags.h"
#include "kernel/core/object.h"
#include "kernel/core/ranks.h"
#include "kernel/core/section.h"
#include "kernel/core/wait.h"

typedef struct duet_event_flags event_flags_t;

static NOINLINE void offer(event_flags_t *event, thread_t *waiter)
{
    const struct duet_flags_request *request = &waiter->request.flags;
    uint32_t flags = event->flags;

    if (!flags_satisfy(flags, request->wanted, request->options)) {
        event->still_wanted |= request->wanted;
    } else if (entry_is_listed(&waiter->timeout) && waiter->timeout.deadline <= event->set_at) {
        duet_wake(waiter, osFlagsErrorTimeout);
    } else {
        event->flags = flags_left(flags, request->wanted, request->options);
        duet_wake(waiter, flags);
    }
}

/* Ends or begins a walk as need be. Returns the next step's priority, or -1 if there is none. */
static int32_t plan(event_flags_t *event)
{
    struct duet_ranks *waiters = &event->object.waiters;

    if (waiters->cursor == &waiters->link) {
        waiters->cursor = NULL;
        event->wanted = event->still_wanted;
    }
    if (!has_waiters(&event->object)) {
        event->wanted = 0;
    }
    event->fresh &= event->flags & event->wanted;
    if (!(event->flags & event->wanted)) {
        waiters->cursor = NULL;
    }
    if (!waiters->cursor && event->fresh) {
        waiters->cursor = waiters->link.next;
        event->fresh = event->still_wanted = 0;
        event->walks++;
    }
    if (!waiters->cursor) {
        return -1;
    }
    /* The first waiter must not be kept from the next walk by the rest of this one. */
    return place_at(event->fresh ? waiters->link.next : waiters->cursor)->key;
}

/* Takes the next step if it is one for `priority`, and returns whether it was. */
ALWAYS_INLINE bool step(event_flags_t *event, int32_t priority)
{
    struct duet_ranks *waiters = &event->object.waiters;
    struct duet_link *link = waiters->cursor;

    if (!link || link == &waiters->link || (place_at(link)->key != priority && !event->fresh)) {
        return false;
    }
    waiters->cursor = link->next;
    offer(event, thread_at(link));
    return true;
}

/* Leaves whatever remains to the keeper. */
static void hand_on(event_flags_t *event)
{
    int32_t priority = plan(event);

    if (priority >= 0) {
        duet_agenda_post(&event->walk, priority);
    } else {
        duet_agenda_remove(&event->walk);
    }
}

/* The keeper's part. */
static void continue_walk(struct duet_entry *walk, int32_t priority)
{
    event_flags_t *event = CONTAINER(walk, event_flags_t, walk);

    if (!step(event, priority)) {
        hand_on(event);
    }
}

/*
 * For a thread in a section, with breaks. Completes the walks that are owed now. Handlers may ask
 * for ever more of them, and those are the keeper's.
 */
static void settle(event_flags_t *event)
{
    uint32_t walks = event->walks;

    for (int32_t priority = plan(event); priority >= 0 && event->walks - walks <= 1;
         priority = plan(event)) {
        duet_section_set_ceiling((uint32_t)priority);
        while (event->walks - walks <= 1 && step(event, priority)) {
            duet_pause(PS_THREAD);
        }
    }
    breathe(PS_THREAD);
    hand_on(event);
    duet_pause(PS_THREAD);
}

/* For a thread, with breaks. Settles, sets `flags`, and settles again. Returns the flags then. */
static uint32_t set_and_settle(event_flags_t *event, uint32_t flags)
{
    struct duet_section section;

    duet_section_enter(&section, &event->object, current_thread());
    if (event->object.waiters.cursor) {
        settle(event);
    }
    event->flags |= flags;
    event->fresh |= flags;
    if (flags) {
        settle(event);
    }
    flags = event->flags;
    duet_section_leave(&section);
    return flags;
}

static osStatus_t destroy(struct duet_object *object)
{
    event_flags_t *event = (event_flags_t *)object;

    /* Waiters get what was set for them before. */
    object->tag = TAG_FREE;
    set_and_settle(event, 0);
    duet_pause(PS_THREAD);
    duet_object_dissolve(object);
    duet_agenda_remove(&event->walk);
    return osOK;
}

KIND(events, event_flags_t, DUET_EVENT_FLAGS, TAG_EVENT_FLAGS, destroy);

osEventFlagsId_t osEventFlagsNew(const osEventFlagsAttr_t *attr)
{
    event_flags_t *event = duet_object_begin(attr, &events);

    if (!event) {
        return NULL;
    }
    event->walk.run = continue_walk;
    return duet_object_finish(&event->object, true);
}

const char *osEventFlagsGetName(osEventFlagsId_t ef_id)
{
    return duet_object_name(ef_id, TAG_EVENT_FLAGS);
}

/* Returns 0 or the call's result. */
ALWAYS_INLINE uint32_t check(const event_flags_t *event, uint32_t flags, uint32_t ps)
{
    if (flags & osFlagsError) {
        return osFlagsErrorParameter;
    }
    return (uint32_t)object_check(event, TAG_EVENT_FLAGS, ps);
}

static NOINLINE uint32_t settle_and_check(event_flags_t *event, uint32_t ps)
{
    set_and_settle(event, 0);
    duet_pause(ps);
    return is_a(event, TAG_EVENT_FLAGS) ? 0 : osFlagsErrorParameter;
}

/* With breaks. The same before taking `flags`: a thread does not take what is meant for waiters. */
ALWAYS_INLINE uint32_t check_taking(event_flags_t *event, uint32_t flags, uint32_t ps)
{
    uint32_t error = check(event, flags, ps);

    return !error && event->object.waiters.cursor && (event->flags & event->wanted & flags) &&
                   duet_port_is_thread(ps)
               ? settle_and_check(event, ps)
               : error;
}

uint32_t osEventFlagsSet(osEventFlagsId_t ef_id, uint32_t flags)
{
    event_flags_t *event = ef_id;
    uint32_t ps = duet_port_lock();
    uint32_t error = check(event, flags, ps);

    if (error) {
        return duet_leave(error, ps);
    }
    if (!has_waiters(&event->object) || !(flags & event->wanted)) {
        flags = event->flags |= flags;
        duet_port_unlock(ps);
        return flags;
    }

    thread_t *first = first_waiter(&event->object);
    bool is_alone = first->object.place.link.next == &event->object.waiters.link;

    event->set_at = duet_kernel.now;
    if (duet_port_is_thread(ps) && (!is_alone || event->object.waiters.cursor)) {
        return duet_leave(set_and_settle(event, flags), ps);
    }
    event->flags |= flags;
    offer(event, first);
    if (!is_alone && (event->flags & flags)) {
        event->fresh |= flags;
        breathe(ps);
        hand_on(event);
    }
    return duet_leave(event->flags, ps);
}

uint32_t osEventFlagsClear(osEventFlagsId_t ef_id, uint32_t flags)
{
    event_flags_t *event = ef_id;
    uint32_t ps = duet_port_lock();
    uint32_t result = check_taking(event, flags, ps);

    if (!result) {
        result = event->flags;
        event->flags = result & ~flags;
    }
    duet_port_unlock(ps);
    return result;
}

uint32_t osEventFlagsGet(osEventFlagsId_t ef_id)
{
    return is_a(ef_id, TAG_EVENT_FLAGS) ? ((event_flags_t *)ef_id)->flags : 0;
}

uint32_t osEventFlagsWait(osEventFlagsId_t ef_id, uint32_t flags, uint32_t options,
                          uint32_t timeout)
{
    event_flags_t *event = ef_id;
    uint32_t ps = duet_port_lock();
    uint32_t result = timeout && !duet_port_is_thread(ps) ? osFlagsErrorParameter
                                                          : check_taking(event, flags, ps);

    if (result) {
        /* Refused. */
    } else if (flags_satisfy(event->flags, flags, options)) {
        result = event->flags;
        event->flags = flags_left(result, flags, options);
    } else if (timeout) {
        event->wanted |= flags;
        event->still_wanted |= flags;
        current_thread()->request.flags = (struct duet_flags_request){flags, options};
        return duet_wait(&event->object.waiters, timeout, STATE_WAITING);
    } else {
        result = osFlagsErrorResource;
    }
    duet_port_unlock(ps);
    return result;
}

osStatus_t osEventFlagsDelete(osEventFlagsId_t ef_id)
{
    return duet_object_manage(ef_id, TAG_EVENT_FLAGS, destroy);
}
