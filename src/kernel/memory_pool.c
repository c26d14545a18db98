/* SPDX-License-Identifier: Apache-2.0 */
/* Memory pools. A freed block goes straight to the first waiter. */
#include "internal.h"

POOL(pools, blocks_t, DUET_MEMORY_POOLS, TAG_MEMORY_POOL);

osMemoryPoolId_t osMemoryPoolNew(uint32_t block_count, uint32_t block_size,
                                 const osMemoryPoolAttr_t *attr)
{
    return duet_blocks_new(block_count, block_size, attr, &pools);
}

const char *osMemoryPoolGetName(osMemoryPoolId_t mp_id)
{
    return duet_object_name(mp_id, TAG_MEMORY_POOL);
}

void *osMemoryPoolAlloc(osMemoryPoolId_t mp_id, uint32_t timeout)
{
    blocks_t *pool = mp_id;
    uint32_t ps = duet_port_lock();
    void *block = NULL;

    if (has_tag(pool, TAG_MEMORY_POOL) && (!timeout || duet_port_is_thread(ps))) {
        if (!pool->first_free && timeout) {
            uint32_t result =
                duet_port_switch(duet_wait(&pool->object.link, timeout, STATE_WAITING, NULL));

            /* Neither osErrorTimeout nor osErrorResource is aligned like a block. */
            return result % 4 ? NULL : (void *)(uintptr_t)result;
        }
        block = duet_blocks_take(pool);
    }
    duet_port_unlock(ps);
    return block;
}

static bool is_block(const blocks_t *pool, const void *block)
{
    uint32_t offset = (uintptr_t)block - (uintptr_t)pool->memory;

    return offset < pool->capacity * pool->size && offset % pool->size == 0;
}

osStatus_t osMemoryPoolFree(osMemoryPoolId_t mp_id, void *block)
{
    blocks_t *pool = mp_id;
    uint32_t ps = duet_port_lock();
    osStatus_t status = osOK;

    if (!has_tag(pool, TAG_MEMORY_POOL) || !is_block(pool, block)) {
        status = osErrorParameter;
    } else if (!pool->used) {
        status = osErrorResource;
    } else if (list_is_empty(&pool->object.link)) {
        duet_blocks_give(pool, block);
    } else {
        duet_wake(thread_at(pool->object.link.next), (uintptr_t)block);
    }
    return (osStatus_t)duet_leave((uint32_t)status, ps);
}

uint32_t osMemoryPoolGetCapacity(osMemoryPoolId_t mp_id)
{
    const blocks_t *pool = mp_id;

    return has_tag(pool, TAG_MEMORY_POOL) ? pool->capacity : 0;
}

uint32_t osMemoryPoolGetBlockSize(osMemoryPoolId_t mp_id)
{
    const blocks_t *pool = mp_id;

    return has_tag(pool, TAG_MEMORY_POOL) ? pool->size : 0;
}

uint32_t osMemoryPoolGetCount(osMemoryPoolId_t mp_id)
{
    const blocks_t *pool = mp_id;

    return has_tag(pool, TAG_MEMORY_POOL) ? pool->used : 0;
}

uint32_t osMemoryPoolGetSpace(osMemoryPoolId_t mp_id)
{
    const blocks_t *pool = mp_id;

    return has_tag(pool, TAG_MEMORY_POOL) ? pool->capacity - pool->used : 0;
}

osStatus_t osMemoryPoolDelete(osMemoryPoolId_t mp_id)
{
    return duet_object_delete(mp_id, TAG_MEMORY_POOL);
}
