/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Timers. A running timer is among the kernel's timeouts until it is due, and then in the list of
 * those whose callback the timer thread has yet to run.
 */
#include "internal.h"

typedef struct duet_timer timer_cb_t;

POOL(timers, timer_cb_t, DUET_TIMERS, TAG_TIMER);

static struct duet_link due = {&due, &due};
static thread_t timer_thread;
static uint64_t stack[DUET_TIMER_STACK_SIZE / sizeof(uint64_t)];

/* Masked and locked, with breaks. Moves a timer to `list`, or stops it if that is NULL. */
static void move_to(timer_cb_t *timer, struct duet_link *list)
{
    list_leave(&timer->timeout.link);
    if (list == &duet_kernel.timeouts) {
        timer->timeout.deadline += timer->period;
    }
    if (list) {
        duet_timeout_insert(list, &timer->timeout);
    }
}

void duet_timer_expire(timer_cb_t *timer)
{
    move_to(timer, &due);
    duet_rouse(&timer_thread);
}

static void run_timers(void *unused)
{
    (void)unused;
    for (;;) {
        duet_scheduler_lock();
        if (list_is_empty(&due)) {
            park();
            continue;
        }

        timer_cb_t *timer = CONTAINER(due.next, timer_cb_t, timeout.link);
        osTimerFunc_t function = timer->function;
        void *argument = timer->argument;

        mask();
        move_to(timer, timer->object.flags == osTimerPeriodic ? &duet_kernel.timeouts : NULL);
        unmask();
        finish(osOK);
        function(argument);
    }
}

osTimerId_t osTimerNew(osTimerFunc_t func, osTimerType_t type, void *argument,
                       const osTimerAttr_t *attr)
{
    timer_cb_t *timer =
        func && (uint32_t)type <= osTimerPeriodic ? duet_object_new(attr, &timers) : NULL;

    if (!timer) {
        return NULL;
    }
    timer->object.flags = (uint8_t)type;
    timer->function = func;
    timer->argument = argument;
    duet_scheduler_lock();
    if (!timer_thread.object.name) {
        duet_kernel_thread_start(&timer_thread, run_timers, "timers", DUET_TIMER_PRIORITY, stack,
                                 sizeof stack);
    }
    return finish_with(timer);
}

const char *osTimerGetName(osTimerId_t timer_id)
{
    return duet_object_name(timer_id, TAG_TIMER);
}

osStatus_t osTimerStart(osTimerId_t timer_id, uint32_t ticks)
{
    timer_cb_t *timer = timer_id;
    osStatus_t status = duet_begin(ticks ? timer : NULL, TAG_TIMER);

    if (status == osOK) {
        mask();
        timer->period = ticks;
        timer->timeout.deadline = duet_kernel.now;
        move_to(timer, &duet_kernel.timeouts);
        unmask();
    }
    return finish(status);
}

osStatus_t osTimerStop(osTimerId_t timer_id)
{
    timer_cb_t *timer = timer_id;
    osStatus_t status = duet_begin(timer, TAG_TIMER);

    if (status == osOK) {
        mask();
        status = timer->timeout.link.next ? osOK : osErrorResource;
        move_to(timer, NULL);
        unmask();
    }
    return finish(status);
}

osStatus_t osTimerDelete(osTimerId_t timer_id)
{
    duet_scheduler_lock();
    osTimerStop(timer_id);
    return finish(duet_object_delete(timer_id, TAG_TIMER));
}

uint32_t osTimerIsRunning(osTimerId_t timer_id)
{
    return may_ask(timer_id, TAG_TIMER) && ((timer_cb_t *)timer_id)->timeout.link.next;
}
