/* SPDX-License-Identifier: Apache-2.0 */
/* The thread that runs the guest. Left at osPriorityIdle, it is the whole of the idle policy. */
#include <duet/irq.h>
#include <duet/kernel.h>

#include "policy.h"

enum {
    DEFAULT_STACK = 4096,
    SMALLEST_STACK = 512,
    FLAG_ADMITTED = 1 << 30, /* services may use the lower flags */
};

typedef enum {
    ABSENT,
    CHANGING,
    RUNNING,
} state_t;

static state_t state;
static duet_thread_cb_t thread;

static volatile struct lender {
    const struct duet_controller *controller;
    duet_guest_end_t on_end;
    bool barred, stopping;
    bool recalled; /* duet_ns_wait() does not sleep until a call has answered the recall */
    bool busy;     /* a guest that has just ended has no work, but its hooks and `on_end` have */
    bool in_on_end, was_in_on_end;
} lender;

static void give_way(void)
{
    if (lender.controller) {
        lender.controller->yield();
    }
}

static int lend(void)
{
    lender.recalled = false;
    lender.busy = true;

    int result = duet_call_ns();

    if (lender.on_end && is_end(result)) {
        lender.in_on_end = lender.was_in_on_end = true;
        report_end(lender.on_end);
        lender.in_on_end = false;
    }
    lender.busy = false;
    return result;
}

static void run(void *argument)
{
    (void)argument;
    while (!lender.stopping) {
        int result = DUET_OK;

        if (lender.barred) {
            osThreadFlagsWait(FLAG_ADMITTED, osFlagsWaitAny, osWaitForever);
        } else if (lender.recalled || duet_ns_has_work()) {
            result = lend();
        } else {
            give_way();
            result = duet_ns_wait();
        }
        if (result == DUET_NS_IDLE) {
            /* Even if it has work again: no budget sees the time between two calls. */
            give_way();
        } else if (result < 0) {
            osDelay(1); /* The application is inside duet_call_ns() itself. */
        }
    }
    /* Leaves no recall behind for the next caller. */
    duet_ns_recall();
    lend();
}

/* Returns the state that it found. */
static state_t change_from(state_t expected)
{
    uint32_t lock = duet_irq_lock();
    state_t found = state;

    if (found == expected) {
        state = CHANGING;
    }
    duet_irq_unlock(lock);
    return found;
}

/* CMSIS-RTOS2 has no direct question for this, but refuses this call to a handler. */
static bool in_handler(void)
{
    return osThreadFlagsClear(0) == osFlagsErrorISR;
}

int duet_lending_create(const duet_lender_t *settings, const struct duet_controller *controller)
{
    duet_lender_t given = settings ? *settings : (duet_lender_t){0};
    uint32_t size = given.stack || given.stack_size ? given.stack_size : DEFAULT_STACK;
    const osThreadAttr_t attributes = {
        .name = "lender",
        .attr_bits = osThreadJoinable,
        .cb_mem = &thread,
        .cb_size = sizeof thread,
        .stack_mem = given.stack,
        .stack_size = size,
        .priority = osPriorityIdle,
    };

    if (size < SMALLEST_STACK || ((uintptr_t)given.stack | size) % 8) {
        return DUET_ERROR_PARAMETER;
    }
    if (osKernelGetState() == osKernelInactive || in_handler()) {
        return DUET_ERROR_CONTEXT;
    }
    if (change_from(ABSENT) != ABSENT) {
        return DUET_ERROR_BUSY;
    }
    lender =
        (struct lender){.controller = controller, .on_end = given.on_end, .barred = controller};
    if (!osThreadNew(run, NULL, &attributes)) {
        state = ABSENT;
        return DUET_ERROR_NO_MEMORY;
    }
    return DUET_OK;
}

void duet_lending_begin(void)
{
    state = RUNNING;
}

bool duet_lending_has_work(void)
{
    return lender.busy || duet_ns_has_work();
}

bool duet_lending_take_ended(void)
{
    bool ended = lender.was_in_on_end;

    lender.was_in_on_end = lender.in_on_end;
    return ended;
}

void duet_lending_set(osPriority_t priority, bool barred)
{
    if (barred && !lender.barred) {
        lender.recalled = true;
        duet_ns_recall();
    } else if (!barred && lender.barred) {
        osThreadFlagsSet(&thread, FLAG_ADMITTED);
    }
    lender.barred = barred;
    osThreadSetPriority(&thread, priority);
}

int duet_schedule_idle(const duet_lender_t *settings)
{
    int status = duet_lending_create(settings, NULL);

    if (status == DUET_OK) {
        duet_lending_begin();
    }
    return status;
}

int duet_schedule_stop(void)
{
    if (osKernelGetState() != osKernelRunning || in_handler() || osThreadGetId() == &thread) {
        return DUET_ERROR_CONTEXT;
    }

    state_t found = change_from(RUNNING);

    if (found != RUNNING) {
        return found == ABSENT ? DUET_OK : DUET_ERROR_BUSY;
    }

    osPriority_t own = osThreadGetPriority(osThreadGetId());

    /* The lender must not run between these steps, even if it outranks the caller. */
    osKernelLock();
    if (lender.controller) {
        lender.controller->stop();
    }
    lender.stopping = true;
    duet_ns_recall();
    osThreadFlagsSet(&thread, FLAG_ADMITTED);
    osThreadSetPriority(&thread, own);
    osKernelUnlock();
    osThreadJoin(&thread);
    state = ABSENT;
    return DUET_OK;
}
