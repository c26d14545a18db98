/* SPDX-License-Identifier: Apache-2.0 */
/* Memory pools. A freed block goes straight to the first waiter. */
#include "internal.h"

typedef struct duet_memory_pool memory_pool_t;

POOL(pools, memory_pool_t, DUET_MEMORY_POOLS);

osMemoryPoolId_t osMemoryPoolNew(uint32_t block_count, uint32_t block_size,
                                 const osMemoryPoolAttr_t *attr)
{
    memory_pool_t *pool = duet_object_new(&pools, attr);

    if (!pool || !duet_blocks_init(&pool->blocks, &pool->object, block_count, block_size,
                                   attr ? attr->mp_mem : NULL, attr ? attr->mp_size : 0)) {
        return NULL;
    }
    list_init(&pool->waiters);
    return object_publish(&pool->object, TAG_MEMORY_POOL);
}

const char *osMemoryPoolGetName(osMemoryPoolId_t mp_id)
{
    return duet_object_name(mp_id, TAG_MEMORY_POOL);
}

void *osMemoryPoolAlloc(osMemoryPoolId_t mp_id, uint32_t timeout)
{
    memory_pool_t *pool = mp_id;
    uint32_t ps = duet_port_lock();
    void *block = NULL;

    if (has_tag(pool, TAG_MEMORY_POOL) && (!timeout || duet_port_is_thread(ps))) {
        block = duet_blocks_take(&pool->blocks);
        if (!block && timeout) {
            uint32_t result =
                duet_port_switch(duet_wait(ps, timeout, STATE_WAITING, &pool->waiters));

            /* Neither osErrorTimeout nor osErrorResource is aligned like a block. */
            return result % 4 ? NULL : (void *)(uintptr_t)result;
        }
    }
    duet_port_unlock(ps);
    return block;
}

static bool is_block(const struct duet_blocks *blocks, const void *block)
{
    uint32_t offset = (uintptr_t)block - (uintptr_t)blocks->memory;

    return offset < blocks->capacity * blocks->size && offset % blocks->size == 0;
}

osStatus_t osMemoryPoolFree(osMemoryPoolId_t mp_id, void *block)
{
    memory_pool_t *pool = mp_id;
    uint32_t ps = duet_port_lock();
    osStatus_t status = osOK;

    if (!has_tag(pool, TAG_MEMORY_POOL) || !is_block(&pool->blocks, block)) {
        status = osErrorParameter;
    } else if (!pool->blocks.used) {
        status = osErrorResource;
    } else if (list_is_empty(&pool->waiters)) {
        duet_blocks_give(&pool->blocks, block);
    } else {
        duet_wake(first_waiter(&pool->waiters), (uintptr_t)block);
    }
    duet_port_leave(ps);
    return status;
}

uint32_t osMemoryPoolGetCapacity(osMemoryPoolId_t mp_id)
{
    const memory_pool_t *pool = mp_id;

    return has_tag(pool, TAG_MEMORY_POOL) ? pool->blocks.capacity : 0;
}

uint32_t osMemoryPoolGetBlockSize(osMemoryPoolId_t mp_id)
{
    const memory_pool_t *pool = mp_id;

    return has_tag(pool, TAG_MEMORY_POOL) ? pool->blocks.size : 0;
}

uint32_t osMemoryPoolGetCount(osMemoryPoolId_t mp_id)
{
    const memory_pool_t *pool = mp_id;

    return has_tag(pool, TAG_MEMORY_POOL) ? pool->blocks.used : 0;
}

uint32_t osMemoryPoolGetSpace(osMemoryPoolId_t mp_id)
{
    const memory_pool_t *pool = mp_id;

    return has_tag(pool, TAG_MEMORY_POOL) ? pool->blocks.capacity - pool->blocks.used : 0;
}

osStatus_t osMemoryPoolDelete(osMemoryPoolId_t mp_id)
{
    memory_pool_t *pool = mp_id;
    osStatus_t status = duet_object_lock(pool, TAG_MEMORY_POOL);

    if (status != osOK) {
        return status;
    }
    duet_retire(&pool->object, &pool->waiters);
    duet_arena_free(&pool->object, pool->blocks.memory);
    return duet_object_unlock(osOK);
}
