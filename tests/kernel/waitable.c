/* SPDX-License-Identifier: Apache-2.0 */
#include "waitable.h"

#include "suite.h"

const struct waitable *waitable;
void *waitable_id;

static void *pool_block;

static void *make_semaphore(void)
{
    return osSemaphoreNew(1, 0, NULL);
}

static osStatus_t take_semaphore(uint32_t timeout)
{
    return osSemaphoreAcquire(waitable_id, timeout);
}

static osStatus_t give_semaphore(void)
{
    return osSemaphoreRelease(waitable_id);
}

static void *make_flags(void)
{
    return osEventFlagsNew(NULL);
}

static osStatus_t take_flag(uint32_t timeout)
{
    const uint32_t result = osEventFlagsWait(waitable_id, 1, osFlagsWaitAny, timeout);
    return result == 1 ? osOK : (osStatus_t)result;
}

static osStatus_t give_flag(void)
{
    const uint32_t result = osEventFlagsSet(waitable_id, 1);
    return result <= 1 ? osOK : (osStatus_t)result;
}

static void *make_mutex(void)
{
    osMutexId_t mutex = osMutexNew(NULL);
    CHECK_EQ(osMutexAcquire(mutex, 0), osOK);
    return mutex;
}

static osStatus_t take_mutex(uint32_t timeout)
{
    return osMutexAcquire(waitable_id, timeout);
}

static osStatus_t give_mutex(void)
{
    return osMutexRelease(waitable_id);
}

static void *make_pool(void)
{
    osMemoryPoolId_t pool = osMemoryPoolNew(1, 8, NULL);
    pool_block = osMemoryPoolAlloc(pool, 0);
    return pool;
}

static osStatus_t take_block(uint32_t timeout)
{
    return osMemoryPoolAlloc(waitable_id, timeout) == pool_block ? osOK : osError;
}

static osStatus_t give_block(void)
{
    return osMemoryPoolFree(waitable_id, pool_block);
}

static osStatus_t put(uint32_t timeout)
{
    return osMessageQueuePut(waitable_id, "abcde", 3, timeout);
}

static osStatus_t get(uint32_t timeout)
{
    char message[6] = "";
    uint8_t priority = 0;
    const osStatus_t status = osMessageQueueGet(waitable_id, message, &priority, timeout);
    CHECK(strcmp(message, status == osOK ? "abcde" : "") == 0);
    CHECK_EQ(priority, status == osOK ? 3 : 0);
    return status;
}

static void *make_empty_queue(void)
{
    return osMessageQueueNew(1, 6, NULL);
}

static void *make_full_queue(void)
{
    waitable_id = make_empty_queue();
    CHECK_EQ(put(0), osOK);
    return waitable_id;
}

static osStatus_t give_message(void)
{
    return put(0);
}

static osStatus_t give_room(void)
{
    return get(0);
}

const struct waitable waitables[WAITABLES] = {
    {"semaphore", make_semaphore, take_semaphore, give_semaphore, osSemaphoreDelete, true},
    {"event flags", make_flags, take_flag, give_flag, osEventFlagsDelete, true},
    {"mutex", make_mutex, take_mutex, give_mutex, osMutexDelete, false},
    {"memory pool", make_pool, take_block, give_block, osMemoryPoolDelete, true},
    {"empty queue", make_empty_queue, get, give_message, osMessageQueueDelete, true},
    {"full queue", make_full_queue, put, give_room, osMessageQueueDelete, true},
};

osStatus_t waitable_failure(osStatus_t status)
{
    return waitable->take == take_block ? osError : status;
}
