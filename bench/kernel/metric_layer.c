/* SPDX-License-Identifier: Apache-2.0 */
#include "metric_layer.h"

#include <duet/board.h>
#include <duet/irq.h>

osThreadId_t layer_threads[ROUND_COUNTERS];

osMessageQueueId_t layer_queues[1];
osSemaphoreId_t layer_semaphores[1];
osMemoryPoolId_t layer_pools[1];

static int outcome(osStatus_t status)
{
    return status == osOK ? LAYER_OK : LAYER_FAILED;
}

void layer_start(void)
{
    layer_queues[0] = osMessageQueueNew(10, 16, NULL);
    layer_semaphores[0] = osSemaphoreNew(1, 1, NULL);
    layer_pools[0] = osMemoryPoolNew(16, 128, NULL);
}

void layer_yield(void)
{
    osThreadYield();
}

int layer_suspend(int thread)
{
    return outcome(osThreadSuspend(layer_threads[thread]));
}

int layer_resume(int thread)
{
    return outcome(osThreadResume(layer_threads[thread]));
}

int layer_await(void)
{
    return osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever) == 1 ? LAYER_OK : LAYER_FAILED;
}

int layer_signal(int thread)
{
    return osThreadFlagsSet(layer_threads[thread], 1) & osFlagsError ? LAYER_FAILED : LAYER_OK;
}

int layer_send(int queue, const uint32_t *message)
{
    return outcome(osMessageQueuePut(layer_queues[queue], message, 0, 0));
}

int layer_receive(int queue, uint32_t *message)
{
    return outcome(osMessageQueueGet(layer_queues[queue], message, NULL, 0));
}

int layer_take(int semaphore)
{
    return outcome(osSemaphoreAcquire(layer_semaphores[semaphore], 0));
}

int layer_give(int semaphore)
{
    return outcome(osSemaphoreRelease(layer_semaphores[semaphore]));
}

int layer_allocate(int pool, void **block)
{
    *block = osMemoryPoolAlloc(layer_pools[pool], 0);
    return *block ? LAYER_OK : LAYER_FAILED;
}

int layer_free(int pool, void *block)
{
    return outcome(osMemoryPoolFree(layer_pools[pool], block));
}

void layer_interrupt(void)
{
    duet_irq_trigger(DUET_IRQ_SOFTWARE);
}
