/* SPDX-License-Identifier: Apache-2.0 */
/*
 * A busy system. All threads wake on the same tick and pile up on the same objects, so that every
 * list in the kernel grows with LOAD. A round's length grows with it too, which leaves the same
 * share of the core to the other world and to sleep.
 */
#include "busy.h"

#include <cmsis_os2.h>
#include <duet/board.h>
#include <duet/irq.h>

#include "bench.h"

enum {
    ROUND_TICKS = LOAD * 5 / 2,
    YIELDS = 2,
    FEWEST_TURNS = 10,
};

static osSemaphoreId_t semaphore;
static osMutexId_t mutex;
static osEventFlagsId_t event;
static osMessageQueueId_t queue;
static osMemoryPoolId_t pool;
static void (*extra)(void);

static struct worker {
    osThreadId_t thread;
    osTimerId_t timer;
    uint32_t rounds, expiries;
} workers[LOAD];

void busy_signal(void)
{
    uint32_t message[4] = {0};

    osSemaphoreRelease(semaphore);
    osEventFlagsSet(event, 1);
    osMessageQueuePut(queue, message, 1, 0);
    osThreadFlagsSet(workers[0].thread, 1);
}

static void on_interrupt(void *argument)
{
    (void)argument;
    busy_signal();
}

static void on_timer(void *argument)
{
    struct worker *worker = argument;

    worker->expiries++;
    osThreadFlagsSet(worker->thread, 1);
}

static void end_at_once(void *argument)
{
    (void)argument;
}

/* One kind of contention for each round; most of the waits end in a timeout. */
static void contend(struct worker *self, uint32_t kind, uint32_t timeout)
{
    uint32_t message[4] = {0};

    if (kind == 0) {
        osSemaphoreAcquire(semaphore, timeout);
    } else if (kind == 1 && osMutexAcquire(mutex, timeout) == osOK) {
        osDelay(1);
        osMutexRelease(mutex);
    } else if (kind == 2) {
        osEventFlagsWait(event, 1, osFlagsWaitAny, timeout);
    } else if (kind == 3) {
        osMessageQueuePut(queue, message, (uint8_t)timeout, timeout);
    } else if (kind == 4) {
        osMessageQueueGet(queue, message, NULL, timeout);
    } else if (kind == 5) {
        void *block = osMemoryPoolAlloc(pool, timeout);

        osThreadFlagsWait(1, osFlagsWaitAny, 1);
        osMemoryPoolFree(pool, block);
    } else if (kind == 6) {
        osPriority_t priority = osThreadGetPriority(self->thread);

        osTimerStart(self->timer, ROUND_TICKS);
        osThreadSetPriority(self->thread, osPriorityLow);
        osThreadYield();
        osThreadSetPriority(self->thread, priority);
        osThreadNew(end_at_once, NULL,
                    &(osThreadAttr_t){.priority = osPriorityAboveNormal, .stack_size = 256});
    }
}

/* The end of a turn, with equals waiting, is the kernel's longest masked step: make it common. */
static void take_turns(void)
{
    for (uint32_t left = YIELDS; left; left--) {
        osThreadYield();
    }
}

static void work(void *argument)
{
    struct worker *self = argument;
    uint32_t index = (uint32_t)(self - workers);

    for (;; self->rounds++) {
        uint32_t now = osKernelGetTickCount();

        contend(self, now / ROUND_TICKS % 7, 1 + (index + self->rounds) % (ROUND_TICKS / 3));
        extra();
        take_turns();
        if (index % 4 == 0) {
            duet_irq_trigger(DUET_IRQ_SOFTWARE);
        }
        osDelayUntil(now - now % ROUND_TICKS + ROUND_TICKS);
    }
}

void busy_start(void (*also)(void))
{
    extra = also;
    semaphore = osSemaphoreNew(1, 0, NULL);
    mutex = osMutexNew(&(osMutexAttr_t){.attr_bits = osMutexPrioInherit});
    event = osEventFlagsNew(NULL);
    queue = osMessageQueueNew(LOAD / 2, 16, NULL);
    pool = osMemoryPoolNew(2, 16, NULL);
    BENCH_REQUIRE(semaphore && mutex && event && queue && pool);

    for (uint32_t i = 0; i < LOAD; i++) {
        osThreadAttr_t attributes = {.priority = (osPriority_t)(osPriorityNormal + i * 3 % 4)};

        workers[i].thread = osThreadNew(work, &workers[i], &attributes);
        workers[i].timer = osTimerNew(on_timer, osTimerPeriodic, &workers[i], NULL);
        BENCH_REQUIRE(workers[i].thread && osTimerStart(workers[i].timer, ROUND_TICKS) == osOK);
    }
    BENCH_REQUIRE(duet_irq_attach(DUET_IRQ_SOFTWARE, on_interrupt, NULL) == DUET_OK);
    BENCH_REQUIRE(duet_irq_enable(DUET_IRQ_SOFTWARE) == DUET_OK);
}

bool busy_has_progressed(void)
{
    for (uint32_t i = 0; i < LOAD; i++) {
        if (workers[i].rounds < FEWEST_TURNS || workers[i].expiries < FEWEST_TURNS) {
            return false;
        }
    }
    return true;
}
