/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Timers. Only threads touch them, under the scheduler's lock. The timer thread sleeps until the
 * first deadline, and is woken to look again whenever the first timer changes.
 */
#include <string.h>

#include "internal.h"

typedef struct duet_timer timer_cb_t;

enum {
    FLAG_PERIODIC = 0x10
};

POOL(timers, timer_cb_t, DUET_TIMERS);

static thread_t timer_thread;
static bool is_between_callbacks;
static uint64_t stack[DUET_TIMER_STACK_SIZE / sizeof(uint64_t)];

/* Masked and locked, with breaks. Moves a timer that is in no list one period on. */
static void schedule(timer_cb_t *timer, uint32_t ps)
{
    timer->timeout.deadline += timer->period;
    duet_timeout_insert(&duet_kernel.timers, &timer->timeout, ps);
}

static void run_timers(void *unused)
{
    (void)unused;
    for (;;) {
        duet_scheduler_lock();

        uint32_t ps = duet_port_lock();
        uint32_t ticks = duet_ticks_left(&duet_kernel.timers);

        is_between_callbacks = ticks != 0;
        if (ticks) {
            duet_block(ps, ticks, STATE_DELAYED, NULL);
            continue;
        }

        timer_cb_t *timer = CONTAINER(first_timeout(&duet_kernel.timers), timer_cb_t, timeout);
        osTimerFunc_t function = timer->function;
        void *argument = timer->argument;

        duet_list_leave(&timer->timeout.link);
        if (timer->object.flags & FLAG_PERIODIC) {
            breathe(ps);
            schedule(timer, ps);
        }
        duet_port_unlock(ps);
        duet_scheduler_unlock();
        function(argument);
    }
}

enum change {
    START,
    STOP,
    DELETE
};

static osStatus_t change(timer_cb_t *timer, uint32_t ticks, enum change kind)
{
    osStatus_t status = duet_object_lock(timer, TAG_TIMER);

    if (status != osOK) {
        return status;
    }

    struct duet_link *link = &timer->timeout.link;
    bool was_first = duet_kernel.timers.next == link;

    if (kind == START && !ticks) {
        return duet_object_unlock(osErrorParameter);
    }
    if (kind == STOP && !link->next) {
        return duet_object_unlock(osErrorResource);
    }
    if (kind == DELETE) {
        timer->object.tag = TAG_FREE;
    }
    duet_list_leave(link);

    uint32_t ps = duet_port_lock();

    if (kind == START) {
        timer->period = ticks;
        timer->timeout.deadline = duet_kernel.now;
        schedule(timer, ps);
        breathe(ps);
    }
    /* A callback that sleeps is left alone. */
    if ((was_first || duet_kernel.timers.next == link) && is_between_callbacks &&
        timer_thread.state == STATE_DELAYED) {
        duet_wake(&timer_thread, osOK);
    }
    duet_port_unlock(ps);
    return duet_object_unlock(osOK);
}

osTimerId_t osTimerNew(osTimerFunc_t func, osTimerType_t type, void *argument,
                       const osTimerAttr_t *attr)
{
    timer_cb_t *timer =
        func && (uint32_t)type <= osTimerPeriodic ? duet_object_new(&timers, attr) : NULL;

    if (!timer) {
        return NULL;
    }
    timer->object.flags = type == osTimerPeriodic ? FLAG_PERIODIC : 0;
    timer->function = func;
    timer->argument = argument;

    duet_scheduler_lock();
    if (!timer_thread.stack) {
        timer_thread.context.object.flags = FLAG_KERNEL_THREAD;
        timer_thread.context.object.name = "timers";
        memset(stack, STACK_FILL, sizeof stack);
        duet_thread_start(&timer_thread, run_timers, NULL, stack, sizeof stack,
                          DUET_TIMER_PRIORITY);
    }
    duet_scheduler_unlock();
    return object_publish(&timer->object, TAG_TIMER);
}

const char *osTimerGetName(osTimerId_t timer_id)
{
    return duet_object_name(timer_id, TAG_TIMER);
}

osStatus_t osTimerStart(osTimerId_t timer_id, uint32_t ticks)
{
    return change(timer_id, ticks, START);
}

osStatus_t osTimerStop(osTimerId_t timer_id)
{
    return change(timer_id, 0, STOP);
}

osStatus_t osTimerDelete(osTimerId_t timer_id)
{
    return change(timer_id, 0, DELETE);
}

uint32_t osTimerIsRunning(osTimerId_t timer_id)
{
    return in_thread() && has_tag(timer_id, TAG_TIMER) &&
           ((timer_cb_t *)timer_id)->timeout.link.next;
}
