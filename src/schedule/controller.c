/* SPDX-License-Identifier: Apache-2.0 */
/* The thread that carries out a policy's turns. A handler cannot change a priority itself. */
#include <duet/board.h>
#include <duet/irq.h>
#include <duet/kernel.h>

#include "policy.h"

#ifndef DUET_IRQ_ALARM
#define DUET_IRQ_ALARM 0 /* The linker script refuses an image that uses this file. */
#endif

enum {
    DEFAULT_POLL_US = 250,
    FLAG_ALARM = 1,
    FLAG_YIELD = 2,
};

static duet_thread_cb_t thread;
static uint64_t stack[96];

static duet_policy_t policy;
static osPriority_t priority;
static uint32_t poll;
static volatile bool raised;

/* Shared with the handler; they change only while the alarm is stopped. */
static uint32_t turn_end;
static bool polling; /* it is the guest's turn, and the guest sleeps */

static uint32_t earlier(uint32_t one, uint32_t other)
{
    return (int32_t)(one - other) > 0 ? other : one;
}

static void set_alarm(void)
{
    duet_alarm_set(polling ? earlier(turn_end, duet_time_count() + poll) : turn_end);
}

static void on_alarm(void *argument)
{
    (void)argument;
    if (polling && (int32_t)(turn_end - duet_time_count()) > 0 && !duet_lending_has_work()) {
        set_alarm();
    } else {
        duet_alarm_stop();
        osThreadFlagsSet(&thread, FLAG_ALARM);
    }
}

static void control(void *argument)
{
    uint64_t origin = duet_time_now();
    uint32_t flags = 0;

    (void)argument;
    for (;;) {
        duet_alarm_stop();

        uint64_t now = duet_time_now();
        const struct duet_visit visit = {
            .elapsed = now - origin,
            .raised = raised,
            .yielded = flags & FLAG_YIELD,
            .ended = duet_lending_take_ended(),
        };
        struct duet_turn turn = policy(&visit);
        bool raise = turn.entitled && !visit.yielded && duet_lending_has_work();

        raised = raise;
        duet_lending_set(raise ? priority : osPriorityIdle, turn.barred);

        polling = turn.entitled && !raise;
        turn_end = (uint32_t)now + turn.lasts;
        if (raise && turn.limit) {
            turn_end = earlier(turn_end, duet_time_count() + turn.limit);
        }
        set_alarm();
        flags = osThreadFlagsWait(FLAG_ALARM | FLAG_YIELD, osFlagsWaitAny, osWaitForever);
    }
}

static void yield(void)
{
    if (raised) {
        osThreadFlagsSet(&thread, FLAG_YIELD);
    }
}

static void stop(void)
{
    duet_irq_disable(DUET_IRQ_ALARM);
    duet_alarm_stop();
    osThreadTerminate(&thread);
    raised = false;
}

int duet_controller_create(osPriority_t wanted, uint32_t poll_us, const duet_lender_t *lender)
{
    static const struct duet_controller controller = {yield, stop};

    poll_us = poll_us ? poll_us : DEFAULT_POLL_US;
    if (wanted <= osPriorityIdle || wanted >= osPriorityRealtime7 || !is_duration(poll_us)) {
        return DUET_ERROR_PARAMETER;
    }

    int status = duet_lending_create(lender, &controller);

    if (status == DUET_OK) {
        priority = wanted;
        poll = counts(poll_us);
    }
    return status;
}

void duet_controller_begin(duet_policy_t chosen)
{
    const osThreadAttr_t attributes = {
        .name = "controller",
        .cb_mem = &thread,
        .cb_size = sizeof thread,
        .stack_mem = stack,
        .stack_size = sizeof stack,
        .priority = priority + 1,
    };
    /* The guest may never let a caller of lower priority finish. */
    int32_t lock = osKernelLock();

    policy = chosen;
    duet_alarm_stop();
    duet_irq_attach(DUET_IRQ_ALARM, on_alarm, NULL);
    duet_irq_enable(DUET_IRQ_ALARM);
    osThreadNew(control, NULL, &attributes);
    duet_lending_begin();
    if (lock == 0) {
        osKernelUnlock();
    }
}
