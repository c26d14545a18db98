/* SPDX-License-Identifier: Apache-2.0 */
/* Event flags. Only threads change the list of waiters, so the scheduler's lock holds it still. */
#include "internal.h"

typedef struct duet_event_flags event_flags_t;

/* Beside the options of a wait. */
enum {
    WAIT_OPTIONS = osFlagsWaitAll | osFlagsNoClear,
    OPTION_SET = 4,
    OPTION_CLEAR = 8,
};

POOL(pool, event_flags_t, DUET_EVENT_FLAGS, TAG_EVENT_FLAGS);

static void serve_waiters(struct duet_deferred *deferred)
{
    event_flags_t *event = CONTAINER(deferred, event_flags_t, deferred);
    struct duet_link *link = event->object.link.next;

    while (link != &event->object.link) {
        thread_t *thread = thread_at(link);

        breathe();

        uint32_t before = event->flags;

        link = link->next;
        if (duet_flags_consume(&event->flags, thread->request)) {
            duet_wake(thread, before);
        }
    }
}

osEventFlagsId_t osEventFlagsNew(const osEventFlagsAttr_t *attr)
{
    event_flags_t *event = duet_object_new(attr, &pool);

    if (event) {
        event->deferred.serve = serve_waiters;
    }
    return event;
}

const char *osEventFlagsGetName(osEventFlagsId_t ef_id)
{
    return duet_object_name(ef_id, TAG_EVENT_FLAGS);
}

/* Clearing is a wait for any of the flags that cannot fail. */
static uint32_t operate(event_flags_t *event, uint32_t flags, uint32_t options, uint32_t timeout)
{
    struct flags_request request = {flags, options};

    if (!duet_scheduler_lock() && timeout) {
        return osFlagsErrorParameter;
    }

    uint32_t ps = duet_port_lock();
    uint32_t result = osFlagsErrorParameter;

    if (has_tag(event, TAG_EVENT_FLAGS) && !(request.flags & osFlagsError)) {
        duet_settle(ps);
        result = event->flags;
        if (request.options & OPTION_SET) {
            event->flags |= request.flags;
            duet_defer(&event->object, &event->deferred, ps);
            result = event->flags;
        } else if (!duet_flags_consume(&event->flags, &request) &&
                   !(request.options & OPTION_CLEAR)) {
            if (timeout) {
                return duet_block(&event->object.link, timeout, STATE_WAITING, &request);
            }
            result = osFlagsErrorResource;
        }
    }
    duet_port_unlock(ps);
    return duet_scheduler_unlock(result);
}

uint32_t osEventFlagsSet(osEventFlagsId_t ef_id, uint32_t flags)
{
    return operate(ef_id, flags, OPTION_SET, 0);
}

uint32_t osEventFlagsClear(osEventFlagsId_t ef_id, uint32_t flags)
{
    return operate(ef_id, flags, OPTION_CLEAR, 0);
}

uint32_t osEventFlagsGet(osEventFlagsId_t ef_id)
{
    return has_tag(ef_id, TAG_EVENT_FLAGS) ? ((event_flags_t *)ef_id)->flags : 0;
}

uint32_t osEventFlagsWait(osEventFlagsId_t ef_id, uint32_t flags, uint32_t options,
                          uint32_t timeout)
{
    return operate(ef_id, flags, options & WAIT_OPTIONS, timeout);
}

osStatus_t osEventFlagsDelete(osEventFlagsId_t ef_id)
{
    return duet_object_delete(ef_id, TAG_EVENT_FLAGS);
}
