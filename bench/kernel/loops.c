/* SPDX-License-Identifier: Apache-2.0 */
/* One round of a loop that calls the kernel directly, counts, and checks what it is returned. */
#include <stdbool.h>

#include "bench.h"
#include "rounds.h"

static void yield(void *index)
{
    while (osThreadYield() == osOK) {
        rounds[(uintptr_t)index]++;
    }
    BENCH_REQUIRE(false);
}

static void put_and_get(void *queue)
{
    uint32_t message[4] = {0};

    while (osMessageQueuePut(queue, message, 0, 0) == osOK &&
           osMessageQueueGet(queue, message, NULL, 0) == osOK) {
        rounds[0]++;
    }
    BENCH_REQUIRE(false);
}

static void acquire_and_release(void *semaphore)
{
    while (osSemaphoreAcquire(semaphore, 0) == osOK && osSemaphoreRelease(semaphore) == osOK) {
        rounds[0]++;
    }
    BENCH_REQUIRE(false);
}

static void allocate_and_free(void *pool)
{
    while (osMemoryPoolFree(pool, osMemoryPoolAlloc(pool, 0)) == osOK) {
        rounds[0]++;
    }
    BENCH_REQUIRE(false);
}

static void time_alone(const char *name, osThreadFunc_t loop, void *object)
{
    rounds_start(loop, (uintptr_t)object, 1);
    rounds_report(name, 1);
}

static void measure(void)
{
    for (uint32_t i = 0; i < ROUND_COUNTERS; i++) {
        rounds_start(yield, i, 1);
    }
    rounds_report("kernel.yield", ROUND_COUNTERS);
    time_alone("kernel.queue", put_and_get, osMessageQueueNew(10, 16, NULL));
    time_alone("kernel.semaphore", acquire_and_release, osSemaphoreNew(1, 1, NULL));
    time_alone("kernel.pool", allocate_and_free, osMemoryPoolNew(16, 128, NULL));
}

int main(void)
{
    return bench_main(measure);
}
