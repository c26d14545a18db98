/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Timers. Only threads touch them, under the scheduler's lock. The timer thread sleeps until the
 * first deadline, and is woken to look again whenever another timer becomes the first.
 */
#include <string.h>

#include "internal.h"

typedef struct duet_timer timer_cb_t;

enum {
    FLAG_PERIODIC = 0x10
};

POOL(timers, timer_cb_t, DUET_TIMERS);

static thread_t timer_thread;
static uint64_t stack[DUET_TIMER_STACK_SIZE / sizeof(uint64_t)];

/* Locked. */
static void schedule(timer_cb_t *timer, uint64_t deadline)
{
    uint32_t ps = duet_port_lock();

    timer->timeout.deadline = deadline;
    duet_timeout_insert(&duet_kernel.timers, &timer->timeout, ps);
    duet_port_unlock(ps);
}

static void run_timers(void *unused)
{
    (void)unused;
    for (;;) {
        duet_scheduler_lock();

        uint64_t deadline = duet_first_deadline(&duet_kernel.timers);
        uint32_t ps = duet_port_lock();

        if (deadline > duet_kernel.now) {
            timer_thread.wait.message = &duet_kernel.timers;
            duet_wait_until(ps, STATE_DELAYED, NULL, deadline);
            duet_port_switch(ps);
            timer_thread.wait.message = NULL;
            continue;
        }
        duet_port_unlock(ps);

        timer_cb_t *timer = CONTAINER(first_timeout(&duet_kernel.timers), timer_cb_t, timeout);
        osTimerFunc_t function = timer->function;
        void *argument = timer->argument;

        duet_list_leave(&timer->timeout.link);
        if (timer->object.flags & FLAG_PERIODIC) {
            schedule(timer, deadline + timer->period);
        }
        duet_scheduler_unlock();
        function(argument);
    }
}

/* Ends a call that may have changed the first deadline. */
static osStatus_t finish(osStatus_t status)
{
    uint64_t first = duet_first_deadline(&duet_kernel.timers);
    uint32_t ps = duet_port_lock();
    uint64_t awaited = timer_thread.timeout.link.next ? timer_thread.timeout.deadline : NO_DEADLINE;

    /* A callback that sleeps is left alone. */
    if (timer_thread.state == STATE_DELAYED && timer_thread.wait.message == &duet_kernel.timers &&
        first != awaited) {
        duet_wake(&timer_thread, osOK);
    }
    duet_port_unlock(ps);
    return duet_object_unlock(status);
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
        timer_thread.context.object =
            (struct duet_object){TAG_THREAD, FLAG_KERNEL_THREAD, "timers"};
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
    timer_cb_t *timer = ticks ? timer_id : NULL;
    osStatus_t status = duet_object_lock(timer, TAG_TIMER);

    if (status != osOK) {
        return status;
    }

    uint32_t ps = duet_port_lock();
    uint64_t deadline = duet_kernel.now + ticks;

    duet_port_unlock(ps);
    duet_list_leave(&timer->timeout.link);
    timer->period = ticks;
    schedule(timer, deadline);
    return finish(osOK);
}

static osStatus_t stop(timer_cb_t *timer, enum tag tag_afterwards)
{
    osStatus_t status = duet_object_lock(timer, TAG_TIMER);

    if (status != osOK) {
        return status;
    }
    if (!timer->timeout.link.next && tag_afterwards == TAG_TIMER) {
        status = osErrorResource;
    }
    duet_list_leave(&timer->timeout.link);
    timer->object.tag = (uint8_t)tag_afterwards;
    return finish(status);
}

osStatus_t osTimerStop(osTimerId_t timer_id)
{
    return stop(timer_id, TAG_TIMER);
}

osStatus_t osTimerDelete(osTimerId_t timer_id)
{
    return stop(timer_id, TAG_FREE);
}

uint32_t osTimerIsRunning(osTimerId_t timer_id)
{
    return in_thread() && has_tag(timer_id, TAG_TIMER) &&
           ((timer_cb_t *)timer_id)->timeout.link.next;
}
