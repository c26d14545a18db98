/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Thread watchdogs. One that is being fed is in the agenda, above every priority and the lock.
 * When it expires, the alarm thread calls the application's handler.
 */
#include <duet/system.h>

#include "kernel/core/object.h"
#include "kernel/core/section.h"
#include "kernel/core/wait.h"

typedef struct duet_watchdog watchdog_t;

static struct duet_link expired = {&expired, &expired};
static thread_t alarm_thread;
static uint64_t stack[DUET_WATCHDOG_STACK_SIZE / sizeof(uint64_t)] STACK;

static thread_t *thread_of(const struct duet_link *link)
{
    return CONTAINER(link, watchdog_t, entry.link)->thread;
}

__attribute__((weak)) uint32_t osWatchdogAlarm_Handler(osThreadId_t thread_id)
{
    const char *name = ((thread_t *)thread_id)->object.name;

    duet_panic("the watchdog of thread \"%s\" has expired", name ? name : "");
}

static void expire(struct duet_entry *entry, int32_t priority)
{
    (void)priority;
    list_remove(&entry->link);
    entry->moving_in = NULL;
    list_insert_before(&expired, &entry->link);
    duet_rouse(&alarm_thread);
}

/* With breaks. */
static void wind(thread_t *thread, uint32_t ticks)
{
    struct duet_entry *entry = &thread->watchdog.entry;

    duet_agenda_remove(entry);
    if (ticks) {
        thread->watchdog.thread = thread;
        entry->run = expire;
        entry->deadline = duet_kernel.now + ticks;
        duet_agenda_add(entry, RANK_ALARM);
        duet_agenda_sort(entry);
    }
}

/* With breaks, in which the list can only grow: no thread outranks this one. */
static struct duet_link *find_highest_class(void)
{
    struct duet_link *found = expired.next;

    for (struct duet_link *link = found->next; link != &expired; link = link->next) {
        if (class_of(&thread_of(link)->object) > class_of(&thread_of(found)->object)) {
            found = link;
        }
        breathe(PS_THREAD);
    }
    return found;
}

static void raise_alarms(void *unused)
{
    (void)unused;
    for (mask();; duet_pause(PS_THREAD)) {
        while (list_is_empty(&expired)) {
            duet_park();
        }

        struct duet_link *link = find_highest_class();
        thread_t *thread = thread_of(link);

        duet_agenda_remove(entry_at(link));
        unmask();

        uint32_t ticks = osWatchdogAlarm_Handler(thread);

        /* The handler may have ended the thread, and even made another in its place. */
        mask();
        if (is_a(thread, TAG_THREAD) && thread->watchdog.thread) {
            wind(thread, ticks);
        }
    }
}

static void prepare_alarm_thread(void)
{
    duet_guard_enter(&duet_registry);
    if (!alarm_thread.lock) {
        duet_thread_prepare_own(&alarm_thread, raise_alarms, "alarm", RANK_ALARM, HIGHEST_CLASS,
                                stack, sizeof stack);
        alarm_thread.lock = RANK_ALARM;
    }
    duet_guard_leave(&duet_registry);
}

osStatus_t osThreadFeedWatchdog(uint32_t ticks)
{
    thread_t *self = current_thread();

    if (!in_thread() || self == &alarm_thread) {
        return osErrorISR;
    }
    if (duet_kernel.state < osKernelRunning) {
        return osError;
    }
    if (!alarm_thread.lock) {
        prepare_alarm_thread();
    }

    /* A thread that is starved in the midst of this must still be caught, by the old deadline. */
    struct duet_section section;
    watchdog_t old;

    mask();
    duet_section_enter(&section, &self->object, self);
    old = self->watchdog;
    if (entry_is_listed(&old.entry)) {
        list_insert_before(&self->watchdog.entry.link, &old.entry.link);
    }
    wind(self, ticks);
    duet_agenda_remove(&old.entry);
    duet_section_leave(&section);
    return leave_with(osOK, PS_THREAD);
}
