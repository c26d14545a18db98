/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Timers. A running timer is in the agenda until it is due, and then among those whose callback
 * the timer thread has yet to run.
 */
#include "kernel/core/object.h"
#include "kernel/core/section.h"
#include "kernel/core/wait.h"

typedef struct duet_timer timer_cb_t;

_Static_assert(DUET_TIMER_PRIORITY >= osPriorityIdle && DUET_TIMER_PRIORITY <= osPriorityISR,
               "DUET_TIMER_PRIORITY must be osPriorityIdle to osPriorityISR");
_Static_assert(DUET_TIMER_CLASS >= 0 && DUET_TIMER_CLASS <= HIGHEST_CLASS,
               "DUET_TIMER_CLASS must be 0 to 15");

static struct duet_link due = {&due, &due};
static thread_t timer_thread;
static uint64_t stack[DUET_TIMER_STACK_SIZE / sizeof(uint64_t)] STACK;

static void expire(struct duet_entry *entry, int32_t priority)
{
    (void)priority;
    list_remove(&entry->link);
    entry->moving_in = NULL;
    list_insert_before(&due, &entry->link);
    duet_rouse(&timer_thread);
}

/* With breaks. Has the timer fall due one period after `start`. */
static void schedule(timer_cb_t *timer, uint64_t start)
{
    struct duet_section section;

    duet_section_enter(&section, &timer->object, current_thread());
    timer->entry.deadline = start + timer->period;
    /* Periods that were missed are made up for in the order of their deadlines. */
    if (entry_is_due(&timer->entry)) {
        duet_agenda_add_to(&timer->entry, &due);
    } else {
        duet_agenda_add(&timer->entry, DUET_TIMER_PRIORITY);
    }
    duet_agenda_sort(&timer->entry);
    duet_section_leave(&section);
}

static void run_timers(void *unused)
{
    (void)unused;
    for (;;) {
        mask();
        while (list_is_empty(&due)) {
            duet_park();
        }

        timer_cb_t *timer = CONTAINER(due.next, timer_cb_t, entry.link);
        osTimerFunc_t function = timer->function;
        void *argument = timer->argument;

        duet_agenda_remove(&timer->entry);
        if (timer->object.flags == osTimerPeriodic) {
            schedule(timer, timer->entry.deadline);
        }
        duet_leave(0, PS_THREAD);
        function(argument);
    }
}

static osStatus_t destroy(struct duet_object *object)
{
    duet_agenda_remove(&((timer_cb_t *)object)->entry);
    return duet_object_dissolve(object);
}

KIND(timers, timer_cb_t, DUET_TIMERS, TAG_TIMER, destroy);

osTimerId_t osTimerNew(osTimerFunc_t func, osTimerType_t type, void *argument,
                       const osTimerAttr_t *attr)
{
    timer_cb_t *timer =
        func && (uint32_t)type <= osTimerPeriodic ? duet_object_begin(attr, &timers) : NULL;

    if (!timer) {
        return NULL;
    }
    timer->object.flags = (uint8_t)type;
    timer->entry.run = expire;
    timer->function = func;
    timer->argument = argument;
    if (!timer_thread.stack) {
        duet_thread_prepare_own(&timer_thread, run_timers, "timers", DUET_TIMER_PRIORITY,
                                DUET_TIMER_CLASS, stack, sizeof stack);
    }
    return duet_object_finish(&timer->object, true);
}

const char *osTimerGetName(osTimerId_t timer_id)
{
    return duet_object_name(timer_id, TAG_TIMER);
}

osStatus_t osTimerStart(osTimerId_t timer_id, uint32_t ticks)
{
    timer_cb_t *timer = timer_id;
    uint32_t ps = duet_port_lock();
    osStatus_t status = duet_object_check_in_thread(ticks ? timer : NULL, TAG_TIMER, ps);

    if (status == osOK) {
        timer->period = ticks;
        schedule(timer, duet_kernel.now);
    }
    return leave_with(status, ps);
}

osStatus_t osTimerStop(osTimerId_t timer_id)
{
    timer_cb_t *timer = timer_id;
    uint32_t ps = duet_port_lock();
    osStatus_t status = duet_object_check_in_thread(timer, TAG_TIMER, ps);

    if (status == osOK) {
        status = entry_is_listed(&timer->entry) ? osOK : osErrorResource;
        duet_agenda_remove(&timer->entry);
    }
    return leave_with(status, ps);
}

osStatus_t osTimerDelete(osTimerId_t timer_id)
{
    return duet_object_manage(timer_id, TAG_TIMER, destroy);
}

uint32_t osTimerIsRunning(osTimerId_t timer_id)
{
    return may_ask(timer_id, TAG_TIMER) && entry_is_listed(&((timer_cb_t *)timer_id)->entry);
}
