/* SPDX-License-Identifier: Apache-2.0 */
/* Event flags. Only threads change the list of waiters, so the scheduler's lock holds it still. */
#include "internal.h"

typedef struct duet_event_flags event_flags_t;

POOL(pool, event_flags_t, DUET_EVENT_FLAGS);

/* Locked. */
static void serve_waiters(struct duet_deferred *deferred)
{
    event_flags_t *event = CONTAINER(deferred, event_flags_t, deferred);
    struct duet_link *link = event->waiters.next;

    while (link != &event->waiters) {
        thread_t *thread = CONTAINER(link, thread_t, link);
        uint32_t ps = duet_port_lock();
        uint32_t before = event->flags;

        link = link->next;
        if (flags_consume(&event->flags, thread->wait.flags, thread->wait.options)) {
            duet_wake(thread, before);
        }
        duet_port_unlock(ps);
    }
}

static bool is_valid(const event_flags_t *event, uint32_t flags)
{
    return has_tag(event, TAG_EVENT_FLAGS) && !(flags & osFlagsError);
}

osEventFlagsId_t osEventFlagsNew(const osEventFlagsAttr_t *attr)
{
    event_flags_t *event = duet_object_new(&pool, attr);

    if (!event) {
        return NULL;
    }
    list_init(&event->waiters);
    event->deferred.run = serve_waiters;
    return object_publish(&event->object, TAG_EVENT_FLAGS);
}

const char *osEventFlagsGetName(osEventFlagsId_t ef_id)
{
    return duet_object_name(ef_id, TAG_EVENT_FLAGS);
}

uint32_t osEventFlagsSet(osEventFlagsId_t ef_id, uint32_t flags)
{
    event_flags_t *event = ef_id;
    uint32_t result = osFlagsErrorParameter;

    duet_scheduler_lock();
    if (is_valid(event, flags)) {
        uint32_t ps = duet_port_lock();
        bool is_thread = duet_port_is_thread(ps);

        event->flags |= flags;
        if (!is_thread && !list_is_empty(&event->waiters)) {
            duet_defer(&event->deferred);
        }
        duet_port_unlock(ps);
        if (is_thread) {
            serve_waiters(&event->deferred);
        }
        result = event->flags;
    }
    duet_scheduler_unlock();
    return result;
}

uint32_t osEventFlagsClear(osEventFlagsId_t ef_id, uint32_t flags)
{
    event_flags_t *event = ef_id;
    uint32_t ps = duet_port_lock();
    uint32_t result = osFlagsErrorParameter;

    if (is_valid(event, flags)) {
        duet_settle(&event->deferred, ps);
        result = event->flags;
        event->flags &= ~flags;
    }
    duet_port_unlock(ps);
    return result;
}

uint32_t osEventFlagsGet(osEventFlagsId_t ef_id)
{
    return has_tag(ef_id, TAG_EVENT_FLAGS) ? ((event_flags_t *)ef_id)->flags : 0;
}

uint32_t osEventFlagsWait(osEventFlagsId_t ef_id, uint32_t flags, uint32_t options,
                          uint32_t timeout)
{
    event_flags_t *event = ef_id;
    uint32_t ps = duet_port_lock();
    uint32_t result = osFlagsErrorParameter;

    if (is_valid(event, flags) && (!timeout || duet_port_is_thread(ps))) {
        duet_settle(&event->deferred, ps);
        result = event->flags;
        if (!flags_consume(&event->flags, flags, options)) {
            if (timeout) {
                current_thread()->wait.flags = flags;
                current_thread()->wait.options = options;
                return duet_port_switch(duet_wait(ps, timeout, STATE_WAITING, &event->waiters));
            }
            result = osFlagsErrorResource;
        }
    }
    duet_port_unlock(ps);
    return result;
}

osStatus_t osEventFlagsDelete(osEventFlagsId_t ef_id)
{
    event_flags_t *event = ef_id;
    osStatus_t status = duet_object_lock(event, TAG_EVENT_FLAGS);

    if (status != osOK) {
        return status;
    }
    duet_retire(&event->object, &event->waiters);
    duet_defer_cancel(&event->deferred);
    return duet_object_unlock(osOK);
}
