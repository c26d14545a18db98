/* SPDX-License-Identifier: Apache-2.0 */
/* Samples go from a timer through an interrupt to a thread. Every object is in caller memory. */
#include <stdio.h>
#include <stdlib.h>

#include <duet/board.h>
#include <duet/irq.h>
#include <duet/kernel.h>

#include "expect.h"

#define SAMPLES 8

#define MEMORY(block) .cb_mem = &(block), .cb_size = sizeof(block)

static osMemoryPoolId_t pool;
static osMessageQueueId_t queue;
static osSemaphoreId_t wanted;
static osEventFlagsId_t done;
static osMutexId_t mutex;
static uint32_t sum;

static void on_timer(void *argument)
{
    (void)argument;
    EXPECT(duet_irq_trigger(DUET_IRQ_SOFTWARE) == DUET_OK);
}

static void on_interrupt(void *argument)
{
    static uint32_t next;

    (void)argument;
    if (osSemaphoreAcquire(wanted, 0) == osOK) {
        uint32_t *sample = osMemoryPoolAlloc(pool, 0);

        EXPECT(sample);
        *sample = ++next;
        EXPECT(osMessageQueuePut(queue, &sample, 0, 0) == osOK);
    }
}

static void add_up(void *argument)
{
    (void)argument;
    for (int i = 0; i < SAMPLES; i++) {
        uint32_t *sample;

        EXPECT(osMessageQueueGet(queue, &sample, NULL, 100) == osOK);
        EXPECT(osMutexAcquire(mutex, osWaitForever) == osOK);
        sum += *sample;
        EXPECT(osMutexRelease(mutex) == osOK);
        EXPECT(osMemoryPoolFree(pool, sample) == osOK);
    }
    osEventFlagsSet(done, 1);
}

static void report(void *argument)
{
    static duet_thread_cb_t thread_block;
    static duet_timer_cb_t timer_block;
    static uint64_t stack[96];
    osThreadId_t adder =
        osThreadNew(add_up, argument,
                    &(osThreadAttr_t){MEMORY(thread_block), .attr_bits = osThreadJoinable,
                                      .stack_mem = stack, .stack_size = sizeof stack});
    osTimerId_t timer =
        osTimerNew(on_timer, osTimerPeriodic, NULL, &(osTimerAttr_t){MEMORY(timer_block)});

    EXPECT(osTimerStart(timer, 2) == osOK);
    EXPECT(osEventFlagsWait(done, 1, osFlagsWaitAll, 1000) == 1);
    EXPECT(osThreadJoin(adder) == osOK);
    /* The format holds Duet's compiler to a uint32_t that is an unsigned int. */
    printf("mean of %u samples: %.2f\n", SAMPLES - osSemaphoreGetCount(wanted),
           (double)sum / SAMPLES);
    exit(EXIT_SUCCESS);
}

int main(void)
{
    static uint32_t blocks[DUET_MEMORY_POOL_SIZE(2, sizeof(uint32_t)) / 4];
    static uint32_t messages[DUET_MESSAGE_QUEUE_SIZE(2, sizeof(uint32_t *)) / 4];
    static duet_memory_pool_cb_t pool_block;
    static duet_message_queue_cb_t queue_block;
    static duet_semaphore_cb_t semaphore_block;
    static duet_event_flags_cb_t flags_block;
    static duet_mutex_cb_t mutex_block;

    osKernelInitialize();
    pool = osMemoryPoolNew(
        2, sizeof(uint32_t),
        &(osMemoryPoolAttr_t){MEMORY(pool_block), .mp_mem = blocks, .mp_size = sizeof blocks});
    queue = osMessageQueueNew(2, sizeof(uint32_t *),
                              &(osMessageQueueAttr_t){MEMORY(queue_block), .mq_mem = messages,
                                                      .mq_size = sizeof messages});
    wanted = osSemaphoreNew(SAMPLES, SAMPLES, &(osSemaphoreAttr_t){MEMORY(semaphore_block)});
    done = osEventFlagsNew(&(osEventFlagsAttr_t){MEMORY(flags_block)});
    mutex = osMutexNew(&(osMutexAttr_t){"sum", osMutexPrioInherit, MEMORY(mutex_block)});
    EXPECT(pool && queue && wanted && done && mutex);
    EXPECT(duet_irq_attach(DUET_IRQ_SOFTWARE, on_interrupt, NULL) == DUET_OK);
    EXPECT(duet_irq_enable(DUET_IRQ_SOFTWARE) == DUET_OK);
    EXPECT(osThreadNew(report, NULL, NULL));
    return osKernelStart();
}
