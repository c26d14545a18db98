/* SPDX-License-Identifier: Apache-2.0 */
/* What the creation and the deletion of all objects have in common. */
#include <string.h>

#include "internal.h"

static struct duet_object *find_free(const struct pool *pool)
{
    char *block = pool->blocks;

    for (uint32_t left = pool->count; left; left--, block += pool->size) {
        if (has_tag(block, TAG_FREE)) {
            return (struct duet_object *)(void *)block;
        }
    }
    return NULL;
}

void *duet_object_new(const struct pool *pool, const void *attributes)
{
    static const struct attributes defaults;
    const struct attributes *given = attributes ? attributes : &defaults;
    struct duet_object *object = given->cb_mem;

    if (!in_thread() || duet_kernel.state == osKernelInactive ||
        (object ? given->cb_size < pool->size || ((uintptr_t)object & (pool->alignment - 1U))
                : given->cb_size != 0)) {
        return NULL;
    }
    duet_scheduler_lock();
    if (!object) {
        object = find_free(pool);
    }
    if (object) {
        memset(object, 0, pool->size);
        *object = (struct duet_object){TAG_CLAIMED, given->attr_bits & 0xf, given->name};
    }
    duet_scheduler_unlock();
    return object;
}

const char *duet_object_name(const void *id, enum tag tag)
{
    return in_thread() && has_tag(id, tag) ? ((const struct duet_object *)id)->name : NULL;
}

osStatus_t duet_object_lock(const void *id, enum tag tag)
{
    if (!in_thread()) {
        return osErrorISR;
    }
    duet_scheduler_lock();
    return has_tag(id, tag) ? osOK : duet_object_unlock(osErrorParameter);
}

osStatus_t duet_object_unlock(osStatus_t status)
{
    duet_scheduler_unlock();
    return status;
}
