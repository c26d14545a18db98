/* SPDX-License-Identifier: Apache-2.0 */
/* Memory pools. A freed block goes straight to the first waiter. */
#include "kernel/core/blocks.h"
#include "kernel/core/section.h"
#include "kernel/core/wait.h"

KIND(pools, blocks_t, DUET_MEMORY_POOLS, TAG_MEMORY_POOL, duet_object_dissolve);

osMemoryPoolId_t osMemoryPoolNew(uint32_t block_count, uint32_t block_size,
                                 const osMemoryPoolAttr_t *attr)
{
    blocks_t *pool = duet_object_begin(attr, &pools);

    return pool ? duet_object_finish(&pool->object,
                                     duet_blocks_init(pool, block_count, block_size, attr))
                : NULL;
}

const char *osMemoryPoolGetName(osMemoryPoolId_t mp_id)
{
    return duet_object_name(mp_id, TAG_MEMORY_POOL);
}

/* Masked; returns unmasked. */
static void *await(blocks_t *pool, uint32_t timeout)
{
    thread_t *self = current_thread();
    uint32_t result = duet_wait(&pool->object.waiters, timeout, STATE_WAITING);
    void *block = (void *)(uintptr_t)result;

    /* Neither osErrorTimeout nor osErrorResource is aligned like a block. */
    if (result % 4) {
        return NULL;
    }
    mask();
    if (self->doomed) {
        unmask();
        osMemoryPoolFree(pool, block);
        block = NULL;
        mask();
    }
    duet_section_leave(&self->request.section);
    return (void *)(uintptr_t)duet_leave((uintptr_t)block, PS_THREAD);
}

static NOINLINE void *allocate(blocks_t *pool, uint32_t timeout, uint32_t ps)
{
    void *block = NULL;

    if (duet_object_admit(pool, TAG_MEMORY_POOL, timeout, ps) != osOK) {
        /* Refused. */
    } else if (pool->first_free) {
        block = blocks_take(pool);
    } else if (timeout) {
        return await(pool, timeout);
    }
    duet_port_unlock(ps);
    return block;
}

void *osMemoryPoolAlloc(osMemoryPoolId_t mp_id, uint32_t timeout)
{
    blocks_t *pool = mp_id;
    uint32_t ps = duet_port_lock();

    if (LIKELY(is_an_open(pool, TAG_MEMORY_POOL) && pool->first_free &&
               (!timeout || duet_port_is_thread(ps)))) {
        void *block = blocks_take(pool);

        duet_port_unlock(ps);
        return block;
    }
    return allocate(pool, timeout, ps);
}

ALWAYS_INLINE bool is_block(const blocks_t *pool, const void *block)
{
    uint32_t offset = (uintptr_t)block - (uintptr_t)pool->memory;

    return offset < pool->bytes && offset % pool->size == 0;
}

static NOINLINE osStatus_t free_block(blocks_t *pool, void *block, uint32_t ps)
{
    osStatus_t status = duet_object_admit(pool, TAG_MEMORY_POOL, 0, ps);

    if (status != osOK) {
        /* Refused. */
    } else if (!is_block(pool, block)) {
        status = osErrorParameter;
    } else if (!pool->used) {
        status = osErrorResource;
    } else if (has_waiters(&pool->object)) {
        duet_wake_in_section(first_waiter(&pool->object), (uintptr_t)block, &pool->object);
    } else {
        blocks_give(pool, block);
    }
    return leave_with(status, ps);
}

osStatus_t osMemoryPoolFree(osMemoryPoolId_t mp_id, void *block)
{
    blocks_t *pool = mp_id;
    uint32_t ps = duet_port_lock();

    if (LIKELY(is_an_open(pool, TAG_MEMORY_POOL) && is_block(pool, block) && pool->used &&
               (LIKELY(pool->first_free) || !has_waiters(&pool->object)))) {
        blocks_give(pool, block);
        duet_port_unlock(ps);
        return osOK;
    }
    return free_block(pool, block, ps);
}

uint32_t osMemoryPoolGetCapacity(osMemoryPoolId_t mp_id)
{
    const blocks_t *pool = mp_id;

    return is_a(pool, TAG_MEMORY_POOL) ? pool->capacity : 0;
}

uint32_t osMemoryPoolGetBlockSize(osMemoryPoolId_t mp_id)
{
    const blocks_t *pool = mp_id;

    return is_a(pool, TAG_MEMORY_POOL) ? pool->size : 0;
}

uint32_t osMemoryPoolGetCount(osMemoryPoolId_t mp_id)
{
    const blocks_t *pool = mp_id;

    return is_a(pool, TAG_MEMORY_POOL) ? pool->used : 0;
}

uint32_t osMemoryPoolGetSpace(osMemoryPoolId_t mp_id)
{
    const blocks_t *pool = mp_id;

    return is_a(pool, TAG_MEMORY_POOL) ? pool->capacity - pool->used : 0;
}

osStatus_t osMemoryPoolDelete(osMemoryPoolId_t mp_id)
{
    return duet_object_manage(mp_id, TAG_MEMORY_POOL, duet_object_dissolve);
}
