/* SPDX-License-Identifier: Apache-2.0 */
/* What the creation and the deletion of all objects have in common. */
#include <string.h>

#include "internal.h"

static struct duet_object *find_block(const struct attributes *given, const struct pool *pool)
{
    char *block = given->cb_mem;

    if (block) {
        return given->cb_size < pool->size || ((uintptr_t)block & (pool->alignment - 1))
                   ? NULL
                   : (struct duet_object *)(void *)block;
    }
    block = pool->blocks;
    for (uint32_t left = given->cb_size ? 0 : pool->count; left; left--, block += pool->size) {
        struct duet_object *object = (void *)block;

        if (object->tag == TAG_FREE) {
            return object;
        }
    }
    return NULL;
}

void *duet_object_new(const void *attributes, const struct pool *pool)
{
    static const struct attributes defaults;
    const struct attributes *given = attributes ? attributes : &defaults;
    struct duet_object *object = NULL;

    if (duet_scheduler_lock() && duet_kernel.state != osKernelInactive) {
        object = find_block(given, pool);
    }
    if (object) {
        object = memset(object, 0, pool->size);
        list_init(&object->link);
        object->tag = (uint8_t)pool->tag;
        object->flags = given->attr_bits & 0xf;
        object->name = given->name;
    }
    return finish_with(object);
}

osStatus_t duet_object_delete(void *id, enum tag tag)
{
    struct duet_object *object = id;
    osStatus_t status = duet_begin(id, tag);

    if (status == osOK) {
        /* No deferred work is left for it, and from here on handlers refuse it. */
        mask();
        duet_settle(PS_THREAD);
        duet_object_free(object, tag >= TAG_MEMORY_POOL ? ((blocks_t *)id)->memory : NULL);
        unmask();
        duet_wake_all(&object->link, osErrorResource);
    }
    return finish(status);
}

const char *duet_object_name(const void *id, enum tag tag)
{
    return may_ask(id, tag) ? ((const struct duet_object *)id)->name : NULL;
}
